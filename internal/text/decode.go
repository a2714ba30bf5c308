package text

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns a file's text as UTF-8 with Unix line ends, however an editor saved it:
// UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252.
func Decode(file []byte) ([]byte, error) {
	decoded, err := encodingOf(file).NewDecoder().Bytes(file)
	if err != nil {
		return nil, fmt.Errorf("the file is not text: %w", err)
	}
	decoded = bytes.ReplaceAll(decoded, []byte("\r\n"), []byte("\n"))
	decoded = bytes.ReplaceAll(decoded, []byte("\r"), []byte("\n"))
	return bytes.TrimSuffix(decoded, []byte{dosEndOfFile}), nil
}

const dosEndOfFile = 0x1A

func encodingOf(file []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(file, []byte{0xFF, 0xFE}), len(file) > 1 && file[0] != 0 && file[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(file, []byte{0xFE, 0xFF}), len(file) > 1 && file[0] == 0 && file[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(file):
		return unicode.UTF8BOM
	default:
		return charmap.Windows1252
	}
}
