"""okcn.cnf does no harm: on each OpenSSL, with the module or without, alone or in Debian's file."""

import contextlib
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from manual import BLOCKS, PORT, ROOT
from programs import End, free_port, succeeded, wait_until
from wire import P_384, RLWR_768, RLWR_1024, X25519_MLKEM768

ONE_PACKET = 1360
OLDER, NEWER = "openssl", "pyopenssl"


@pytest.fixture(params=[True, False], ids=["module", "no module"])
def has_module(request):
    return request.param


def installed(site, has_module=True):
    if has_module:
        return site.config
    return site.write(site.config.read_text().replace("/okcn.so", "/missing.so"))


def including(site, block, config, before=""):
    return site.write(before + BLOCKS[block].replace("/path/to/okcn.cnf", str(config)))


def debian(policy="", section="system_default_sect"):
    """A copy of the system's file as Debian ships it, which includes no other, with a policy."""
    stock = re.sub(r"(?m)^\.include.*", "", Path("/etc/ssl/openssl.cnf").read_text())
    assert "\nconfig_diagnostics = 1" in stock
    if not policy:
        return stock
    sections = f"[openssl_init]\nssl_conf = ssl_sect\n[ssl_sect]\nsystem_default = {section}"
    return f"{stock}\n{sections}\n[{section}]\n{policy}\n"


def groups_with(site, end, peer):
    """The group with that end as the client, and then as the server."""
    return [succeeded(site.connect(*ends)).group for ends in [(end, peer), (peer, end)]]


def test_the_variable_names_the_installed_file_and_that_names_the_module(staged):
    script = BLOCKS["export"] + 'printf %s "$OPENSSL_CONF"'
    path = Path(subprocess.check_output(["sh", "-ec", script], text=True))
    folder = staged / path.parent.relative_to("/")
    assert f'module = "{path.parent}/okcn.so"' in (folder / path.name).read_text()
    assert (folder / "okcn.so").exists()


@pytest.mark.parametrize("in_debians", [False, True], ids=["alone", "in Debian's file"])
@pytest.mark.parametrize("program", [OLDER, NEWER])
def test_each_openssl_gets_its_best_group(site, program, has_module, in_debians):
    config = installed(site, has_module)
    end = End(
        program, config=including(site, "include", config, debian()) if in_debians else config
    )
    plain = End("rustls", okcn=False)
    best = groups_with(site, End(program, okcn=False), plain)
    assert program == OLDER or best == [X25519_MLKEM768] * 2
    assert groups_with(site, end, plain) == best
    without = groups_with(site, End(program, okcn=False), End("rustls"))
    assert groups_with(site, end, End("rustls")) == ([RLWR_768] * 2 if has_module else without)


@pytest.mark.parametrize("name", ["Groups", "Curves"])
@pytest.mark.parametrize("program", [OLDER, NEWER])
def test_the_systems_groups_stay(site, program, name, has_module):
    config = including(site, "include", installed(site, has_module), debian(f"{name} = P-384"))
    end = End(program, config=config)
    assert groups_with(site, end, End("rustls", okcn=False)) == [P_384] * 2
    assert groups_with(site, end, End("rustls")) == [RLWR_768 if has_module else P_384] * 2


SECOND_LIST = "Groups = P-384\n2.Groups = ?*X25519MLKEM768/P-384"


def test_without_the_module_even_a_second_list_stays(site):
    config = including(site, "include", installed(site, has_module=False), debian(SECOND_LIST))
    assert groups_with(site, End(NEWER, config=config), End("rustls")) == [X25519_MLKEM768] * 2


@pytest.mark.parametrize(
    ("system", "shown"),
    [
        (debian(), ""),
        (debian("Groups = P-384\nMinProtocol = TLSv1.3"), ""),
        (debian("Curves = P-384"), ""),
        (debian(SECOND_LIST), "2.Groups"),
        (debian("groups = P-384"), "groups"),
        ("openssl_conf = init\n[init]\n", "openssl_conf"),
        (".include policy.cnf\n", ".include"),
    ],
    ids=["stock", "policy", "curves", "second list", "lower case", "other sections", "includes"],
)
def test_the_survey_shows_the_lines_that_the_include_would_override(site, system, shown):
    survey = BLOCKS["survey"].replace("/etc/ssl/openssl.cnf", str(site.write(system)))
    assert site.run(["sh", "-c", survey]).stdout.partition(" ")[0] == shown


@pytest.mark.parametrize("section", ["system_default_sect", "a_name_of_its_own"])
@pytest.mark.parametrize("program", [OLDER, NEWER])
def test_the_systems_policy_stays(site, program, section):
    policy = debian("MinProtocol = TLSv1.3", section)
    end = End(program, config=including(site, "include", site.config, policy))
    old = End("openssl", okcn=False, options="-tls1_2")
    assert not succeeded(site.connect(End(program), old)).tls_1_3
    assert site.connect(end, old)[1].returncode == 1


@pytest.mark.parametrize(
    "listed",
    ["X25519MLKEM768:X25519", "*X25519MLKEM768:X25519", "*X25519MLKEM768:*P-256:*P-384:X25519"],
)
def test_ml_kem_keeps_the_key_share_that_the_system_gave_it(site, listed, has_module):
    policy = debian(f"Groups = {listed}")
    client = End(NEWER, config=including(site, "include", installed(site, has_module), policy))
    prefers_x25519 = debian("Groups = X25519:X25519MLKEM768\nOptions = ServerPreference")
    wire = succeeded(site.connect(client, End(NEWER, config=site.write(prefers_x25519))))
    assert (wire.group, wire.retried) == (X25519_MLKEM768, False)


def test_a_newer_openssl_keeps_its_usual_shares(site, has_module):
    server = End("rustls", okcn=False)
    usual = succeeded(site.connect(End(NEWER, okcn=False), server)).shares
    wire = succeeded(site.connect(End(NEWER, config=installed(site, has_module)), server))
    assert wire.shares == [RLWR_768, RLWR_1024] * has_module + usual


@pytest.mark.parametrize("client", ["openssl", "curl", "ssl", "pyopenssl", "rustls"])
def test_the_hello_fits_in_one_packet(site, client):
    end = End(client, config=including(site, "one_packet", site.config))
    wire = succeeded(site.connect(end, End("rustls")))
    assert (wire.shares, wire.group, wire.retried) == ([RLWR_768], RLWR_768, False)
    assert 928 < wire.hello_size <= ONE_PACKET

    for server in End("rustls", okcn=False), End(NEWER, okcn=False):
        wire = succeeded(site.connect(end, server))
        without = succeeded(site.connect(End(client, okcn=False), server))
        assert (wire.group, wire.retried) == (without.group, True)


def test_the_installed_file_alone_gives_one_packet_before_3_5(site):
    has_ml_kem = "X25519MLKEM768" in site.run(["openssl", "list", "-kem-algorithms"]).stdout
    wire = succeeded(site.connect(End(OLDER), End("rustls")))
    assert (wire.hello_size <= ONE_PACKET) == (not has_ml_kem)


def test_one_packet_without_the_module_keeps_ml_kem(site):
    end = End(NEWER, config=including(site, "one_packet", installed(site, has_module=False)))
    assert succeeded(site.connect(end, End("rustls"))).group == X25519_MLKEM768


def test_openssls_own_modules_still_load(site):
    export = "pkcs12 -export -legacy -in cert.pem -inkey key.pem -passout pass:test -out key.p12"
    result = site.run(["openssl", *export.split()])
    assert result.returncode == 0, result.stderr
    assert "OPENSSL_MODULES=" not in (ROOT / "docs/tls.md").read_text()


def test_the_lines_that_an_openssl_refuses_leave_no_error_behind(site):
    """A stale entry in the error queue makes nginx log alerts, and misleads SSL_get_error."""
    program = """if True:
        import ctypes, ctypes.util
        ssl = ctypes.CDLL(ctypes.util.find_library("ssl"))
        ssl.TLS_method.restype = ctypes.c_void_p
        ssl.SSL_CTX_new(ctypes.c_void_p(ssl.TLS_method()))
        print(ssl.ERR_peek_error())
    """
    assert site.run([sys.executable, "-c", program]).stdout == "0\n"


@pytest.mark.parametrize("server_has_okcn", [True, False])
def test_the_check_tells_whether_okcn_is_on(site, has_module, server_has_okcn):
    with site.serve(End("nginx", server_has_okcn)) as port:
        check = BLOCKS["check"].replace(PORT, str(port))
        shown = site.run(["sh", "-c", check], OPENSSL_CONF=str(installed(site, has_module))).stdout
    assert "NamedGroup" in shown
    assert (f"({RLWR_768})" in shown) == (has_module and server_has_okcn)


@pytest.mark.parametrize("keeps_variable", [True, False])
def test_nginx_keeps_okcn_through_a_binary_upgrade_by_its_env_line(site, keeps_variable):
    pid_file, old_pid_file = site.folder / "nginx.pid", site.folder / "nginx.pid.oldbin"

    def master(other_than=None):
        with contextlib.suppress(FileNotFoundError, ValueError):
            return pid if (pid := int(pid_file.read_text())) != other_than else None

    config, port = BLOCKS["nginx"], free_port()
    pid_file.unlink(missing_ok=True)
    command = site.nginx(
        port, config if keeps_variable else config.replace("env OPENSSL_CONF;", "")
    )
    subprocess.run(command, cwd=site.folder, env=site.environment(), check=True)
    masters = [wait_until(master)]
    try:
        assert succeeded(site.fetch(End("curl"), port)).group == RLWR_768
        os.kill(masters[0], signal.SIGUSR2)
        masters.append(wait_until(lambda: master(other_than=masters[0])))
        os.kill(masters.pop(0), signal.SIGTERM)
        wait_until(lambda: not old_pid_file.exists())
        assert (succeeded(site.fetch(End("curl"), port)).group == RLWR_768) == keeps_variable
    finally:
        for pid in masters:
            os.kill(pid, signal.SIGTERM)
        wait_until(lambda: not pid_file.exists())


@pytest.mark.parametrize(
    ("version", "warns"),
    [("3.0.8", True), ("3.0.10", False), ("3.1.1", True), ("3.1.2", False), ("3.1.10", False)],
)
def test_cmake_warns_of_an_openssl_that_ignores_the_lowest_version(version, warns, tmp_path):
    (tmp_path / "openssl").mkdir()
    (tmp_path / "openssl/opensslv.h").write_text(f'# define OPENSSL_VERSION_STR "{version}"\n')
    options = ["-DOKCN_BUILD_OPENSSL_PROVIDER=ON", f"-DOPENSSL_INCLUDE_DIR={tmp_path}"]
    command = ["cmake", "-S", ROOT, "-B", tmp_path / "build", "-DOKCN_BUILD_TESTS=OFF", *options]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (f"OpenSSL {version} ignores" in result.stderr) == warns
