import pytest

from judge.sandbox.cores import Cores
from judge.sandbox.errors import Cancelled


def test_cores_are_shared_by_all_who_use_the_folder(tmp_path):
    ours, theirs = Cores(tmp_path, 2), Cores(tmp_path, 2)
    first, second = ours.take_idle(), theirs.take_idle()
    assert ours.take_idle() is None
    with pytest.raises(Cancelled):
        theirs.take(iter([False, False, True]).__next__)
    first.release()
    theirs.take(lambda: False).release()
    second.release()


def test_a_core_that_someone_waits_for_is_not_idle(tmp_path):
    cores = Cores(tmp_path, 1)
    held = cores.take_idle()
    seen = []

    def between_polls():
        if seen:
            held.release()
        seen.append(cores.take_idle())
        return False

    cores.take(between_polls).release()
    assert seen == [None, None]
    cores.take_idle().release()
