//go:build !race

// The race detector's own memory grows with use, so these tests are built without it.

package okcn_test

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/hazmat"
	"example.org/okcn/go/okcn/x25519"
)

func residentBytes() int {
	kilobytes := regexp.MustCompile(`VmRSS:\s*(\d+)`).FindSubmatch(must(os.ReadFile("/proc/self/status")))[1]
	return must(strconv.Atoi(string(kilobytes))) << 10
}

// growth repeats work, and returns the rise in resident memory.
func growth(rounds int, work func()) int {
	debug.FreeOSMemory()
	before := residentBytes()
	for range rounds {
		work()
	}
	debug.FreeOSMemory()
	return residentBytes() - before
}

func TestMemoryStaysFlat(t *testing.T) {
	if testing.Short() {
		t.Skip("a soak run")
	}
	// The runtime and malloc keep a few MiB of slack. The smallest leak is 32 bytes a round.
	const allowed = 16 << 20
	scheme := lookup("akcn-rlwr-512")
	exchange := func() {
		alice, offer := must2(scheme.Initiate())
		_, reply := must2(scheme.Respond(offer))
		must(alice.Finish(reply))
	}
	ring := lookup("akcn-e8-1024")
	malformed := bytes.Repeat([]byte{0xff}, ring.OfferSize())
	closeOrRefuse := func() {
		err := errors.Join(must(hazmat.GenerateTransportKey(ring)).Close(), errorOf(okcn.NewPublicKey(ring, malformed)))
		wantError(t, err, okcn.ErrCoefficient, "")
	}
	var kept []*okcn.Initiator
	leak := func() {
		alice, _ := must2(scheme.Initiate())
		kept = append(kept, alice)
	}

	if grown := growth(1_000_000, exchange); grown > allowed {
		t.Errorf("a million exchanges took %d bytes", grown)
	}
	if grown := growth(50_000, closeOrRefuse); grown > allowed {
		t.Errorf("closed and refused keys took %d bytes", grown)
	}
	if grown := growth(20_000, leak); grown <= allowed {
		t.Errorf("the planted leak shows as only %d bytes", grown)
	}
	for _, alice := range kept {
		alice.Close()
	}
}

// droppers gives, for each kind of handle that a scheme has, a call that makes one and drops it.
func droppers(scheme okcn.Scheme) map[string]func() {
	pairing, buffer := must(x25519.LookupInsecure(scheme.String())), make([]byte, 0, scheme.OfferSize())
	kinds := map[string]func(){
		"Initiator":        func() { must2(scheme.AppendInitiate(buffer)) },
		"x25519.Initiator": func() { must2(pairing.Initiate()) },
	}
	if scheme.SupportsTransport() {
		kinds["TransportKey"] = func() { must(hazmat.GenerateTransportKey(scheme)) }
	}
	if scheme.SupportsKEM() {
		public := must(x25519.GenerateKey(pairing)).PublicKey().Bytes()
		kinds["SecretKey"] = func() { must(okcn.GenerateKey(scheme)) }
		kinds["PublicKey"] = func() { must(okcn.NewPublicKey(scheme, public[32:])) }
		kinds["x25519.SecretKey"] = func() { must(x25519.GenerateKey(pairing)) }
		kinds["x25519.PublicKey"] = func() { must(x25519.NewPublicKey(pairing, public)) }
	}
	return kinds
}

const memoryLimit = 300e6

// holdUnderLimit drops handles beside a 64 MB live heap. It runs its subtest again in a new process,
// where no test has forced a collection or left memory with malloc.
func holdUnderLimit(t *testing.T, count int, drop func()) {
	const marker = "OKCN_TEST_IS_ALONE"
	if os.Getenv(marker) == "" {
		child := exec.Command(os.Args[0], "-test.v", "-test.run=^"+strings.ReplaceAll(t.Name(), "/", "$/^")+"$")
		child.Env = append(os.Environ(), marker+"=1")
		output, err := child.CombinedOutput()
		report := regexp.MustCompile(`\d+ dropped, .*`).Find(output)
		if t.Logf("%s", report); err != nil || report == nil {
			t.Errorf("%v\n%s", err, output)
		}
		return
	}
	liveHeap := bytes.Repeat([]byte{1}, 64<<20)
	defer runtime.KeepAlive(liveHeap)
	peak := 0
	for i := range count {
		if drop(); i%(count/100) == 0 {
			peak = max(peak, residentBytes())
		}
	}
	if t.Logf("%d dropped, peak %d MB", count, peak/1e6); peak > memoryLimit {
		t.Error("over the limit")
	}
}

// OKCN_EVERY_SCHEME=1 takes minutes, so the default is the scheme with the most C memory for each byte
// of its offer.
func TestDroppedHandlesStayUnder300MB(t *testing.T) {
	if testing.Short() {
		t.Skip("a soak run")
	}
	hold := func(name string, count int, drop func()) {
		t.Run(name, func(t *testing.T) { holdUnderLimit(t, count, drop) })
	}
	scheme := lookup(okcn.DefaultExchangeScheme)
	hold("failed connections", 300_000, droppers(scheme)["Initiator"])
	hold("Consensus", 1_000_000, func() { must(okcn.NewConsensus("okcn", 12289, 2, 16)) })
	names := []string{"akcn-rlwr-1024"}
	if os.Getenv("OKCN_EVERY_SCHEME") != "" {
		names = okcn.Schemes()
	}
	for _, name := range names {
		count := memoryLimit / (3 * lookup(name).OfferSize()) // A handle is as large as 1 to 13 offers.
		for kind, drop := range droppers(lookup(name)) {
			hold(name+" "+kind, count, drop)
		}
	}
}
