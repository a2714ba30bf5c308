package main

import (
	"slices"
	"strings"

	"github.com/99designs/gqlgen/codegen/config"
	"github.com/99designs/gqlgen/codegen/templates"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
)

// bindEnums binds each enum to the Go types of the ent columns that are served as it. Inputs take the first.
func bindEnums(cfg *config.Config) error {
	if err := cfg.LoadSchema(); err != nil {
		return err
	}
	for _, entity := range ent.Entities() {
		served := cfg.Schema.Types[entity.Name]
		for _, column := range entity.Columns {
			if served == nil || column.Kind != policy.KindEnum || served.Fields.ForName(column.Name) == nil {
				continue
			}
			enum := served.Fields.ForName(column.Name).Type.Name()
			goType := module + "/ent/" + strings.ToLower(entity.Name) + "." + templates.ToGo(column.Name)
			if !slices.Contains(cfg.Models[enum].Model, goType) {
				cfg.Models.Add(enum, goType)
			}
		}
	}
	return nil
}
