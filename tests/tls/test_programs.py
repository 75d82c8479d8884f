"""Real programs on loopback. The group that they used is read from the wire."""

import pytest
from programs import End
from wire import CLIENT_HELLO, SERVER_HELLO

RLWR_1024, SEC_837, X25519_MLKEM768 = 0xFE4C, 0xFE4B, 0x11EC
GROUPS = {"x25519_akcnrlwr1024": RLWR_1024, "x25519_okcnsec837": SEC_837}
ILLEGAL_PARAMETER, INTERNAL_ERROR = 47, 80

CLIENTS = ["openssl", "curl", "python", "rustls"]
SERVERS = ["openssl", "nginx", "python", "rustls"]


def only(group, okcn=True):
    return End("openssl", okcn, f"-groups {group}")


def succeeded(outcome):
    wire, client = outcome
    assert client.returncode == 0, client.stderr
    assert client.stdout
    return wire


@pytest.mark.parametrize("server", SERVERS)
@pytest.mark.parametrize("client", CLIENTS)
def test_two_ends_with_okcn_use_it_at_once(site, client, server):
    wire = succeeded(site.connect(End(client), End(server)))
    assert (wire.group, wire.retried) == (RLWR_1024, False)


def test_nginx_tells_curl_the_group(site):
    _, curl = site.connect(End("curl"), End("nginx"))
    assert curl.stdout.strip() in ("0xfe4c", "x25519_akcnrlwr1024")


@pytest.mark.parametrize("peer", ["openssl", "rustls"])
@pytest.mark.parametrize("name", GROUPS)
def test_each_group_works_in_both_roles(site, name, peer):
    assert succeeded(site.connect(only(name), End(peer))).group == GROUPS[name]
    assert succeeded(site.connect(End(peer), only(name))).group == GROUPS[name]


@pytest.mark.parametrize("name", GROUPS)
def test_a_server_can_ask_for_the_group(site, name):
    client = End("openssl", options=f"-groups X25519:{name}")
    for server in only(name), End("rustls"):
        wire = succeeded(site.connect(client, server))
        assert (wire.group, wire.retried) == (GROUPS[name], True)


@pytest.mark.parametrize("server", SERVERS)
def test_a_resumed_session_has_a_new_exchange(site, server):
    with site.serve(End(server)) as port:
        first = succeeded(site.fetch(End("openssl", options="-sess_out session.pem"), port))
        second = succeeded(site.fetch(End("openssl", options="-sess_in session.pem"), port))
    assert (first.group, first.resumed) == (RLWR_1024, False)
    assert (second.group, second.resumed) == (RLWR_1024, True)


COMMON_PEERS = [
    End("rustls", okcn=False),
    End("openssl", okcn=False),
    End("openssl", okcn=False, options="-tls1_2"),
    *(only(group, okcn=False) for group in ["X25519", "P-256", "P-384"]),
]
# rustls lacks these groups, and so does a later OpenSSL's default list, in part.
RARE_PEERS = [only(group, okcn=False) for group in ["X448", "P-521", "ffdhe2048", "ffdhe8192"]]


@pytest.mark.parametrize("role", ["client", "server"])
@pytest.mark.parametrize("program", ["openssl", "rustls"])
@pytest.mark.parametrize("peer", COMMON_PEERS + RARE_PEERS, ids=str)
def test_a_peer_without_okcn_loses_nothing(site, peer, program, role):
    def outcome(okcn):
        ends = [End(program, okcn), peer]
        wire, client = site.connect(*(ends if role == "client" else reversed(ends)))
        return client.returncode == 0, wire.tls_1_3, wire.group

    without = outcome(okcn=False)
    assert without[0] or peer in RARE_PEERS
    assert outcome(okcn=True) == without


@pytest.mark.parametrize(("client", "server"), [("curl", "nginx"), ("python", "python")])
def test_other_programs_fall_back_too(site, client, server):
    without = succeeded(site.connect(End(client, okcn=False), End(server, okcn=False)))
    for ends in (End(client), End(server, okcn=False)), (End(client, okcn=False), End(server)):
        assert succeeded(site.connect(*ends)).group == without.group


def test_rustls_keeps_ml_kem(site):
    on, off = End("rustls"), End("rustls", okcn=False)
    assert succeeded(site.connect(on, off)).group == X25519_MLKEM768
    assert succeeded(site.connect(off, on)).group == X25519_MLKEM768


@pytest.mark.parametrize("peer", ["openssl", "rustls"])
def test_tls_1_2_survives_okcn_at_both_ends(site, peer):
    old = End("openssl", options="-tls1_2")
    for ends in (old, End(peer)), (End(peer), old):
        wire = succeeded(site.connect(*ends))
        assert not wire.tls_1_3
        assert wire.group not in (None, *GROUPS.values())


MALFORMED = {
    "one byte": lambda share: share[:1],
    "short": lambda share: share[:-1],
    "long": lambda share: share + b"\0",
    "low order": lambda share: bytes(32) + share[32:],
    "coefficient": lambda share: share[:32] + b"\xff\xff" + share[34:],
}


@pytest.mark.parametrize("receiver", ["server", "client"])
@pytest.mark.parametrize("name", GROUPS)
def test_a_malformed_share_ends_in_an_alert(site, name, receiver):
    end = only(name)
    hello = CLIENT_HELLO if receiver == "server" else SERVER_HELLO
    with site.serve(end) as port:
        for label, damage in MALFORMED.items():
            wire, client = site.fetch(end, port, {hello: damage})
            assert (client.returncode, client.stdout) == (1, ""), label
            if (label, GROUPS[name]) == ("coefficient", RLWR_1024):
                # Every value is valid there, so the ends only get different keys.
                assert "bad record mac" in client.stderr
            else:
                assert wire.alerts[receiver] in (ILLEGAL_PARAMETER, INTERNAL_ERROR), label
        assert succeeded(site.fetch(end, port, {hello: lambda share: share})).group == GROUPS[name]
