package okcn_test

import (
	"bytes"
	"encoding"
	"encoding/binary"
	"encoding/json"
	"flag"
	"log/slog"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/hazmat"
	"example.org/okcn/go/okcn/x25519"
)

var (
	plainKey  = must(okcn.NewSecretKey(lookup("akcn-rlwr-512"), bytes.Repeat([]byte{0xfb}, 32)))
	pairedKey = must(x25519.NewSecretKey(must(x25519.Lookup("akcn-rlwr-512")), bytes.Repeat([]byte{0xfb}, 32)))
)

// A reader is one of the four kinds of key: a text of that kind, and what parses and rewrites it.
type reader struct {
	name, text                string
	read, readAsAnotherScheme func(text []byte) ([]byte, error)
}

func rewrite[K any](parse func([]byte) (*K, error), write func(*K) ([]byte, error)) func([]byte) ([]byte, error) {
	return func(text []byte) ([]byte, error) {
		key, err := parse(text)
		if err != nil {
			return nil, err
		}
		return write(key)
	}
}

func newReader[K any](name string, key *K, write func(*K) ([]byte, error), parse, parseAnother func([]byte) (*K, error)) reader {
	return reader{name, string(must(write(key))), rewrite(parse, write), rewrite(parseAnother, write)}
}

// readers has each kind beside the same kind with the other pairing.
func readers() []reader {
	plain := paired.Lattice()
	return []reader{
		newReader("okcn.ParseSecretKey", plainKey, (*okcn.SecretKey).Text, okcn.ParseSecretKey, plain.ParseSecretKey),
		newReader("x25519.ParseSecretKey", pairedKey, (*x25519.SecretKey).Text, x25519.ParseSecretKey, paired.ParseSecretKey),
		newReader("okcn.ParsePublicKey", plainKey.PublicKey(), (*okcn.PublicKey).MarshalText, okcn.ParsePublicKey, plain.ParsePublicKey),
		newReader("x25519.ParsePublicKey", pairedKey.PublicKey(), (*x25519.PublicKey).MarshalText, x25519.ParsePublicKey, paired.ParsePublicKey),
	}
}

func inUTF16(order binary.ByteOrder, text string) string {
	return string(must(binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+text)))))
}

func TestKeyFilesAsPeopleSaveThem(t *testing.T) {
	for _, r := range readers() {
		wrapped := regexp.MustCompile(".{1,40}").ReplaceAllString(r.text, "$0\r\n")
		for form, saved := range map[string]string{
			"echo in cmd.exe":      r.text + " \r\n",
			"Notepad":              "\ufeff" + r.text + "\r\n",
			"PowerShell":           inUTF16(binary.LittleEndian, wrapped),
			"Notepad's big-endian": inUTF16(binary.BigEndian, r.text),
			"mail":                 "\r\n" + strings.ReplaceAll(wrapped, "\r", " \r"),
			"comments":             "# caf\xe9: mine\n\t" + r.text + "\n # end",
			"a capital letter":     "O" + r.text[1:],
		} {
			if got, err := r.read([]byte(saved)); string(got) != r.text {
				t.Errorf("%s, %s: %v", r.name, form, err)
			}
		}
	}
}

func TestEachRefusalHasItsOwnCauseAndQuotesNothing(t *testing.T) {
	all := readers()
	for i, r := range all {
		body := r.text[strings.LastIndex(r.text, ":")+1:]
		errs := []error{errorOf(r.readAsAnotherScheme([]byte(r.text)))}
		for _, damaged := range []string{
			r.text + strings.Repeat(" ", 1<<18), inUTF16(binary.BigEndian, r.text) + "\x00", body,
			all[i^1].text, all[i^2].text, strings.Replace(r.text, "rlwr", "rlwx", 1), r.text + "\n" + r.text,
			r.text + "!", r.text[:len(r.text)-4], strings.Replace(r.text, body[:8], "AAAAAAAA", 1),
		} {
			errs = append(errs, errorOf(r.read([]byte(damaged))))
		}
		causes := map[string]bool{}
		for _, err := range errs {
			wantError(t, err, okcn.ErrKeyText, "")
			cause := strings.SplitN(err.Error(), ": ", 3)[2]
			if causes[cause] || strings.Contains(err.Error(), body[10:18]) {
				t.Errorf("%s: %q repeats a cause, or quotes the key", r.name, err)
			}
			causes[cause] = true
		}
		wantError(t, errorOf(r.read([]byte(all[i^1].text))), okcn.ErrKeyText, "read it with "+all[i^1].name+"$")
		wantError(t, new(okcn.Scheme).UnmarshalText([]byte(r.text)), okcn.ErrUnknownScheme, `^okcn: a name of \d+ bytes: [a-z ]+$`)
	}
}

type settings struct {
	Scheme       okcn.Scheme
	Key          okcn.PublicKey
	PairedScheme x25519.Scheme
	PairedKey    *x25519.PublicKey
	Consensus    *okcn.Consensus
}

func TestPublicValuesPassThroughJSON(t *testing.T) {
	kc := must(okcn.NewConsensus("AKCN", 12289, 2, 16))
	encoded := must(json.Marshal(settings{plainKey.Scheme(), *plainKey.PublicKey(), paired, pairedKey.PublicKey(), kc}))
	var got settings
	if err := json.Unmarshal(encoded, &got); err != nil {
		t.Fatal(err)
	}
	if got.Scheme != plainKey.Scheme() || !got.Key.Equal(plainKey.PublicKey()) || got.PairedScheme != paired ||
		!got.PairedKey.Equal(pairedKey.PublicKey()) || got.Consensus.Distance() != kc.Distance() {
		t.Errorf("%s came back as %v", encoded, got)
	}
	wantError(t, json.Unmarshal([]byte(`{"Scheme": "okcn-lwe-352"}`), &got), okcn.ErrInsecureScheme, "")
	wantError(t, json.Unmarshal([]byte(`{"PairedScheme": "okcn-lwe-352"}`), &got), okcn.ErrInsecureScheme, "")
	wantError(t, json.Unmarshal([]byte(`{"Key": ""}`), &got), okcn.ErrKeyText, "")
	wantError(t, json.Unmarshal([]byte(`{"PairedKey": ""}`), &got), okcn.ErrKeyText, "")
	wantError(t, json.Unmarshal([]byte(`{"Consensus": "okcn q=7"}`), &got), okcn.ErrParameters, "")
	if got.Scheme != plainKey.Scheme() || !got.Key.Equal(plainKey.PublicKey()) || got.PairedScheme != paired ||
		!got.PairedKey.Equal(pairedKey.PublicKey()) {
		t.Error("a refusal changed its target")
	}
	if got.PairedKey.Equal(must(x25519.GenerateKey(pairedKey.Scheme())).PublicKey()) ||
		got.Key.Equal(must(okcn.GenerateKey(got.Scheme)).PublicKey()) {
		t.Error("different keys are equal")
	}
	for _, zero := range []encoding.TextMarshaler{okcn.Scheme{}, okcn.PublicKey{}, okcn.Consensus{}} {
		wantError(t, errorOf(json.Marshal(zero)), okcn.ErrUninitialized, "")
	}
}

func TestFlagsAndLogs(t *testing.T) {
	var scheme okcn.Scheme
	var key x25519.PublicKey
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.TextVar(&scheme, "scheme", okcn.Scheme{}, "")
	flags.TextVar(&key, "key", x25519.PublicKey{}, "")
	if err := flags.Parse([]string{"-scheme", "ZarZar", "-key", pairedKey.PublicKey().String()}); err != nil {
		t.Fatal(err)
	}
	var line strings.Builder
	slog.New(slog.NewTextHandler(&line, nil)).Info("", "scheme", scheme, "key", key, "secret", pairedKey)
	if !regexp.MustCompile(`scheme=zarzar key=okcn-public-key:x25519\S+ secret="!ERROR:.*SecretKey.Text`).MatchString(line.String()) {
		t.Errorf("logged %s", &line)
	}
}

func TestMarshallingASecretIsAnError(t *testing.T) {
	for _, key := range []any{plainKey, *plainKey, pairedKey, struct{ Key x25519.SecretKey }{*pairedKey}} {
		wantError(t, errorOf(json.Marshal(key)), okcn.ErrSecret, `call SecretKey\.Text`)
	}
	alice, _ := must2(paired.Lattice().Initiate())
	pairedAlice, _ := must2(paired.Initiate())
	for _, holder := range []any{alice, pairedAlice, must(hazmat.GenerateTransportKey(paired.Lattice()))} {
		wantError(t, errorOf(json.Marshal(holder)), okcn.ErrSecret, "")
	}
}
