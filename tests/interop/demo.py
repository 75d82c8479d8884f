"""Shows paired exchanges between processes in four languages. Run it through tools/demo.sh."""

import sys

from peers import PEERS, exchange, why_c_cannot_pair

SCHEMES = ["akcn-rlwr-1024", "akcn-rlwr-768", "okcn-sec-837", "akcn-e8-1024", "okcn-lwe-t2"]
ROUNDS = 21
ROW = "{:<18}{:<23}{:<10}{:>13}{:>9}   {:<18}{}"


def main() -> None:
    languages, advice = list(PEERS), why_c_cannot_pair()
    print(
        ROW.format(
            "processes",
            "scheme",
            "back end",
            "bytes sent",
            "time",
            "initiator's key",
            "responder's key",
        )
    )
    for initiator, responder in zip(languages, [*languages[1:], languages[0]]):
        prefix = "" if advice and "C" in (initiator, responder) else "x25519+"
        for scheme in (prefix + name for name in SCHEMES):
            reports = exchange(initiator, responder, [scheme] * ROUNDS)
            if len(reports) != ROUNDS or any(a.fingerprint != b.fingerprint for a, b in reports):
                sys.exit(f"{initiator} and {responder} disagree on {scheme}")
            reports.sort(key=lambda pair: pair[0].microseconds + pair[1].microseconds)
            alice, bob = reports[ROUNDS // 2]
            print(
                ROW.format(
                    f"{initiator} -> {responder}",
                    scheme,
                    "/".join(sorted({alice.backend, bob.backend})),
                    f"{alice.bytes_sent} + {bob.bytes_sent}",
                    f"{alice.microseconds + bob.microseconds} us",
                    alice.fingerprint,
                    bob.fingerprint,
                )
            )
    print(f"\nEach row is the median of {ROUNDS} exchanges over loopback, and all of them agreed.")
    print("Time counts both ends' okcn calls. Keys are shown as fingerprints.")
    if advice:
        print(f"\nThe rows with C are not paired. {advice}.")


if __name__ == "__main__":
    main()
