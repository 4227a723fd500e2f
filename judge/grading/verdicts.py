"""Says in plain words why a run failed.

Nothing here repeats text that the program chose, so every message is safe for a secret test.
"""

import signal

from judge.languages.model import Language
from judge.report import Verdict
from judge.sandbox.model import Outcome, Quota, Stop

_SIGNALS = {
    signal.SIGSEGV: "a segmentation fault: it used memory that is not its own, as with an index "
    "out of range or a null pointer",
    signal.SIGABRT: "an abort: a failed assertion, an uncaught exception or a damaged heap",
    signal.SIGFPE: "an arithmetic error, usually a division or remainder by zero",
    signal.SIGILL: "an illegal instruction, often from a function that ends without its return",
    signal.SIGTRAP: "a trap, often from undefined behaviour",
    signal.SIGBUS: "a bus error: it used a bad address",
    signal.SIGPIPE: "a write to a closed pipe",
}


def failure_of(outcome: Outcome, quota: Quota, language: Language) -> tuple[Verdict | None, str]:
    """None and "" for a run that ended well."""
    memory = f"{quota.memory_bytes >> 20} MiB"
    match outcome.stop:
        case Stop.CPU:
            return Verdict.TLE, f"The program used more than {quota.cpu_us / 1e6:g} s of CPU time."
        case Stop.WALL:
            return Verdict.TLE, (
                f"The program was stopped after {outcome.wall_us / 1e6:.1f} s, "
                "most of it spent sleeping or waiting."
            )
        case Stop.MEMORY:
            return Verdict.MLE, f"The program needed more than {memory} of memory."
        case Stop.OUTPUT:
            return Verdict.OLE, f"The program wrote more than {quota.output_bytes >> 20} MiB."
    stderr = "\n" + outcome.stderr.decode(errors="replace")
    # Solutions often do all their work on a second thread, whose death leaves the exit code at 0.
    if outcome.exit_code == 0 and not any(sign in stderr for sign in language.thread_crash):
        return None, ""
    if any(sign in stderr for sign in language.out_of_memory):
        return Verdict.MLE, "The program ran out of memory."
    if any(sign in stderr for sign in language.stack_overflow):
        return Verdict.MLE, "The program ran out of stack: its recursion went too deep."
    if outcome.exit_code == 0:
        return Verdict.RTE, "A thread of the program ended with an uncaught exception."
    return Verdict.RTE, f"The program {describe_exit(outcome.exit_code)}."


def describe_exit(exit_code: int) -> str:
    if exit_code >= 0:
        return f"exited with code {exit_code}"
    if -exit_code not in set(signal.Signals):
        return f"was killed by signal {-exit_code}"
    number = signal.Signals(-exit_code)
    return f"was killed by {number.name}" + (f", {_SIGNALS[number]}" if number in _SIGNALS else "")
