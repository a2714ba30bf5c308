package cli

import (
	"runtime"
	"runtime/debug"
)

const version = "0.1.0"

type versionCommand struct{}

func (versionCommand) Run(streams Streams) error {
	revision := ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				revision = ", commit " + setting.Value[:min(12, len(setting.Value))]
			}
		}
	}
	streams.printf("fieldgate %s (%s%s)\n", version, runtime.Version(), revision)
	return nil
}
