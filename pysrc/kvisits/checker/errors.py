"""How a check fails."""

from kvisits.model.certificates import Untrusted

_LARGEST = 10**40


class CheckError(ValueError):
    """A result does not prove what it claims. The message says where it fails."""


def require(condition: object, message: str) -> None:
    """Fail the check unless the condition holds."""
    if not condition:
        raise CheckError(message)


def whole_number(certificate: Untrusted, name: str) -> int:
    """Return a field of a certificate, or fail the check if it is no whole number of sane size."""
    value = certificate.get(name)
    if type(value) is not int or abs(value) >= _LARGEST:
        raise CheckError(
            f'The certificate\'s "{name}" must be a whole number of at most 40 digits.'
        )
    return value
