"""The server's self-signed certificate, made once so that clients need to trust it only once."""

import hashlib
import ipaddress
import re
import socket
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from asyncua.crypto import cert_gen
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, load_pem_private_key
from cryptography.x509.oid import ExtendedKeyUsageOID

from simulator.errors import BadFile
from simulator.files.saving import save

VALID_DAYS = 3650
_RENEW = "Delete it, and a new one is made."


@dataclass(frozen=True)
class Identity:
    key: RSAPrivateKey
    certificate: x509.Certificate
    uri: str
    """Clients check that the server goes by the one in its certificate."""
    public_file: Path

    @property
    def thumbprint(self) -> str:
        """As OPC UA clients show it when they ask whether to trust the server."""
        der = self.certificate.public_bytes(Encoding.DER)
        return hashlib.sha1(der, usedforsecurity=False).hexdigest().upper()


def application_uri() -> str:
    return f"urn:{_plain(socket.gethostname())}:shiftlab"


def kept_identity(folder: Path, hosts: Iterable[str]) -> Identity:
    """`hosts` are the names and addresses that a new certificate is made for."""
    # The key and its certificate share a file, so that they can never be of different pairs.
    private, public = folder / "private.pem", folder / "certificate.der"
    try:
        if not private.exists():
            save(private, _new_pair(hosts), private=True)
        identity = _parsed(private.read_bytes(), public)
    except OSError as error:
        raise BadFile(str(private), f"It cannot be used: {error.strerror}.") from None
    except (ValueError, TypeError, UnsupportedAlgorithm, x509.ExtensionNotFound):
        cause = "It must hold an RSA key and that key's certificate, with an application URI."
        raise BadFile(str(private), f"{cause} {_RENEW}") from None
    if identity.certificate.not_valid_after_utc < datetime.now(UTC):
        raise BadFile(str(private), f"Its certificate has expired. {_RENEW}")
    save(public, identity.certificate.public_bytes(Encoding.DER))
    return identity


def _parsed(pem: bytes, public_file: Path) -> Identity:
    key, certificate = load_pem_private_key(pem, None), x509.load_pem_x509_certificate(pem)
    if not isinstance(key, RSAPrivateKey) or key.public_key() != certificate.public_key():
        raise ValueError
    names = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    (uri,) = names.get_values_for_type(x509.UniformResourceIdentifier)
    return Identity(key, certificate, uri, public_file)


def _new_pair(hosts: Iterable[str]) -> bytes:
    every = dict.fromkeys([socket.gethostname(), "localhost", "127.0.0.1", "::1", *hosts])
    key = cert_gen.generate_private_key()
    certificate = cert_gen.generate_self_signed_app_certificate(
        key,
        "Shiftlab",
        {"organizationName": "Shiftlab"},
        [x509.UniformResourceIdentifier(application_uri()), *map(_alternative_name, every)],
        [ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH],
        VALID_DAYS,
    )
    return cert_gen.dump_private_key_as_pem(key) + certificate.public_bytes(Encoding.PEM)


def _alternative_name(host: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(host))
    except ValueError:
        return x509.DNSName(_plain(host))


def _plain(host: str) -> str:
    return re.sub(r"[^A-Za-z0-9.-]", "-", host) or "localhost"
