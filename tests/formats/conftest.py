import warnings

import pytest

from errorfloor.codes import MatrixNotice, load


@pytest.fixture
def read(tmp_path):
    """Load text or bytes from a file whose name gives nothing away; any notice is an error."""

    def read(content, *, notice=None, **options):
        path = tmp_path / "matrix"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        if notice:
            with pytest.warns(MatrixNotice, match=notice):
                return load(path, **options)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return load(path, **options)

    return read
