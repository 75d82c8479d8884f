//go:build release

package okcn_test

import (
	"fmt"
	"hash/fnv"
	"os"
	"os/exec"
	"testing"

	"example.org/okcn/go/okcn"
)

// tools/go.sh builds the interop peer of the latest release, which stores keys as raw bytes.
func releasedPeer(arguments ...string) []byte {
	return must(exec.Command(os.Getenv("OKCN_RELEASED_PEER"), arguments...).Output())
}

func fingerprint(key []byte) []byte {
	hash := fnv.New64a()
	hash.Write(key)
	return fmt.Appendf(nil, "%016x\n", hash.Sum64())
}

func TestWhatTheReleaseStoredStillOpens(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"akcn-e8-1024", "akcn-lwe-752"} {
		releasedPeer("keygen", name, "seed", "public")
		sent := releasedPeer("encapsulate", name, "public", "old")
		secret := must(okcn.NewSecretKey(lookup(name), must(os.ReadFile("seed"))))
		wantBytes(t, "old ciphertext", fingerprint(must(secret.Decapsulate(must(os.ReadFile("old"))))), sent)

		key, ciphertext := must(okcn.NewPublicKey(lookup(name), must(os.ReadFile("public")))).Encapsulate()
		if err := os.WriteFile("new", ciphertext, 0o600); err != nil {
			t.Fatal(err)
		}
		wantBytes(t, "new ciphertext", releasedPeer("decapsulate", name, "seed", "new"), fingerprint(key))
	}
}
