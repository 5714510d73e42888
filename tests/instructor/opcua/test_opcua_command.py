"""`shiftlab opcua` as a user runs it, with real clients."""

import asyncio
import csv
import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from asyncua import ua
from asyncua.crypto import cert_gen, security_policies
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509.oid import ExtendedKeyUsageOID

from instructor.opcua.access import Access
from instructor.opcua.certificate import kept_identity
from instructor.opcua.journal import JournalFile
from instructor.opcua.server import Listening
from instructor.opcua.serving import Settings, announcement
from simulator.errors import BadFile
from tests.instructor.opcua.rig import (
    PATIENCE,
    command,
    item,
    launch,
    node,
    patient_client,
    read,
    send,
    write,
)

PAGE = Path(__file__).parents[3] / "docs" / "opcua.md"
PASSWORD = "blåbær 7"


def run(coroutine):
    return asyncio.run(asyncio.wait_for(coroutine, PATIENCE))


def end(server, how):
    """Give what it printed after its announcement."""
    server.send_signal(how)
    assert (server.wait(PATIENCE), server.stderr.read()) == (0, "")
    return server.stdout.read()


def test_by_default_it_is_read_only_on_loopback_and_ctrl_c_ends_it(home):
    async def visit(server):
        async with patient_client(f"{server.url}/any/path") as client:
            assert await write(client, "PIC-100.SP", 210.0) == "BadUserAccessDenied"
            assert await write(client, "PIC-100.MODE", "x\n9:99:99  y") == "BadUserAccessDenied"
            assert await write(client, "x\n9:99:99  y", 1) == "BadNodeIdUnknown"
            point = node(client, "PIC-100.SP")
            assert await point.read_value() == 200
            assert ua.AccessLevel.CurrentWrite in await point.get_access_level()
            assert await point.get_user_access_level() == {ua.AccessLevel.CurrentRead}

    with command(home, "gas-lift") as server:
        assert re.fullmatch(r"opc\.tcp://127\.0\.0\.1:\d+", server.url)
        run(visit(server))
        with socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2]))):
            lines = end(server, signal.SIGINT).splitlines()
    assert ["anonymous: Refused" in line for line in lines] == [True] * 3


@pytest.mark.slow
def test_the_manuals_controller_closes_the_loop_while_nobody_reads_the_output(home, capsys):
    async def fill_the_pipe(url):
        async with patient_client(url) as client:
            await send(client, *[item("PIC-100.PV", 1.0)] * 2000)

    async def outcome(url):
        async with patient_client(url) as client:
            return await read(client, "PIC-100.MODE"), await read(client, "PT-100.PV")

    example = re.search("```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)[1]
    options = "--allow-anonymous-writes", "--speed", 600, "--journal", home / "journal.csv"
    with command(home, "gas-lift", *options) as server:
        run(fill_the_pipe(server.url))
        patiently = f"{server.url!r}, {PATIENCE}, watchdog_intervall={PATIENCE}"
        exec(example.replace('"opc.tcp://127.0.0.1:4840"', patiently), {})
        assert run(outcome(server.url)) == ("MAN", pytest.approx(205, abs=1))
        end(server, signal.SIGTERM)
    assert capsys.readouterr().out.startswith("Holding 20")
    with (home / "journal.csv").open(encoding="utf-8") as file:
        rows = [(row["kind"], row["source"], row["subject"]) for row in csv.DictReader(file)]
    assert rows.count(("refused", "anonymous", "PIC-100.PV")) == 2000
    assert ("write", "anonymous", "PIC-100.OP") in rows


def test_a_user_gets_in_only_with_the_password_and_only_encrypted(home):
    key = cert_gen.generate_private_key()
    names = [x509.UniformResourceIdentifier("urn:client")]
    own = cert_gen.generate_self_signed_app_certificate(
        key, "client", {}, names, [ExtendedKeyUsageOID.CLIENT_AUTH]
    ).public_bytes(Encoding.DER)
    pem = security_policies.uacrypto.CertProperties(cert_gen.dump_private_key_as_pem(key), "pem")
    policies = (
        security_policies.SecurityPolicyBasic256Sha256,
        security_policies.SecurityPolicyAes128Sha256RsaOaep,
        security_policies.SecurityPolicyAes256Sha256RsaPss,
    )

    async def client_of(url, user, password, policy=policies[0]):
        client = patient_client(url)
        client.application_uri = "urn:client"
        if user:
            client.set_user(user)
            client.set_password(password)
        trusted = home / "opcua" / "certificate.der"
        await client.set_security(policy, own, pem, server_certificate=trusted)
        return client

    async def visit(url):
        endpoints = await patient_client(url).connect_and_get_server_endpoints()
        assert {each.SecurityMode for each in endpoints} == {ua.MessageSecurityMode.SignAndEncrypt}
        for value, policy in enumerate(policies, 201):
            async with await client_of(url, "panel", PASSWORD, policy) as client:
                assert await write(client, "PIC-100.SP", value) == "Good"
                assert await read(client, "PIC-100.SP") == value
        for user, password in (("panel", "wrong"), ("panel", ""), ("admin", PASSWORD)):
            with pytest.raises(ua.uaerrors.BadUserAccessDenied):
                await (await client_of(url, user, password)).connect()
        with pytest.raises(ua.uaerrors.BadIdentityTokenRejected):
            await (await client_of(url, None, None)).connect()
        await sign_in_unencrypted(patient_client(url))

    async def sign_in_unencrypted(client):
        """As a client would that pays no heed to the endpoints on offer."""
        await client.connect_sessionless()
        session = await client.uaclient.create_session(ua.CreateSessionParameters())
        assert len(session.AuthenticationToken.Identifier) >= 16
        token = ua.UserNameIdentityToken("username", "panel", PASSWORD.encode())
        with pytest.raises(ua.uaerrors.BadSecurityPolicyRejected):
            await client.uaclient.activate_session(
                ua.ActivateSessionParameters(UserIdentityToken=token)
            )
        await client.disconnect_sessionless()

    with command(home, "gas-lift", "--user", "panel", password=PASSWORD) as server:
        run(visit(server.url))
        said = server.announcement + end(server, signal.SIGTERM)
    assert "panel: PIC-100.SP 202.0 to 203.0 bar" in said
    assert said.count("wrong user name or password") == 3
    assert PASSWORD not in said


def test_the_certificate_is_made_once_and_its_key_is_private(tmp_path):
    first = kept_identity(tmp_path, ["127.0.0.2"]).certificate
    assert kept_identity(tmp_path, []).certificate == first
    assert x509.load_der_x509_certificate((tmp_path / "certificate.der").read_bytes()) == first
    assert os.name == "nt" or (tmp_path / "private.pem").stat().st_mode & 0o077 == 0
    (tmp_path / "private.pem").write_text("damaged")
    with pytest.raises(BadFile, match="Delete it"):
        kept_identity(tmp_path, [])


def test_a_journal_is_added_to_and_another_file_is_left_alone(tmp_path):
    for _ in range(2):
        JournalFile(tmp_path / "journal.csv").close()
    assert (tmp_path / "journal.csv").read_text() == "time_s,kind,source,subject,value,text\n"
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(BadFile, match="not a journal"):
        JournalFile(tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize("local_only", [True, False])
def test_anonymous_writes_beyond_loopback_are_warned_of(local_only):
    settings = Settings("", "", False, 1, "", 0, Access(anonymous_writes=True), None)
    said = announcement(settings, Listening(["opc.tcp://server:4840"], local_only, None))
    assert ("Warning" in said) != local_only


def refusal(home, *arguments, password=None):
    with launch(home, *arguments, password=password) as process:
        try:
            said, error = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
    assert (process.returncode, said, error.count("\n")) == (1, "", 1)
    return error


def test_a_taken_port_is_a_plain_error(home):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in refusal(home, "gas-lift", "--port", port)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "password", "words"),
    [
        ("gas-lif", None, "Did you mean gas-lift?"),
        ("gas-lift --start warm", None, "Choose from: normal, shut-in"),
        ("gas-lift --speed 0", None, "Speed must be"),
        ("gas-lift --user panel", None, "SHIFTLAB_OPCUA_PASSWORD"),
        ("gas-lift --user panel", "", "must not be empty"),
        ("gas-lift --user anonymous", PASSWORD, "cannot be a user name"),
        ("gas-lift --user panel --allow-anonymous-writes", PASSWORD, "no anonymous clients"),
    ],
)
def test_a_wrong_option_is_a_plain_error(home, arguments, password, words):
    assert words in refusal(home, *arguments.split(), "--port", 0, password=password)


def test_other_commands_do_not_load_asyncua():
    check = "import sys, shiftlab.cli; sys.exit('asyncua' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
