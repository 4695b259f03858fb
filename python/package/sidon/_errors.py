"""The exceptions beyond a plain ValueError, which stands for bad input."""


class CheckFailed(ValueError):
    """A model, a witness or a stored census is wrong, or two engines disagree."""


class Unfinished(TimeoutError):
    """The call ran out of time and has no result. This is never evidence of "none"."""
