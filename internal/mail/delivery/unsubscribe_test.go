package delivery

import (
	"bytes"
	"net/mail"
	"strings"
	"testing"

	gomail "github.com/wneessen/go-mail"
)

func TestOneClickHeaders(t *testing.T) {
	long := "https://give.example.org/unsubscribe?token=" + strings.Repeat("A", 60)
	for link, want := range map[string][2]string{"": {}, long: {"<" + long + ">", "List-Unsubscribe=One-Click"}} {
		composed, err := compose(Message{ID: "m1", To: "ada@example.org", UnsubscribeURL: link}, &mail.Address{Address: "from@example.org"}, gomail.EncodingQP)
		if err != nil {
			t.Fatal(err)
		}
		var written bytes.Buffer
		if _, err := composed.WriteTo(&written); err != nil {
			t.Fatal(err)
		}
		read, err := mail.ReadMessage(&written)
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]string{read.Header.Get("List-Unsubscribe"), read.Header.Get("List-Unsubscribe-Post")}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
