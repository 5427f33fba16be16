"""dbt's command line, made to stop when Fyke does.

A build that outlived a killed `fyke` would keep the records locked against the next command.
"""

import gc
import os
import threading


def _exit_with_parent() -> None:
    os.read(0, 1)  # returns only when the parent's end of the pipe closes
    os._exit(1)


if __name__ == "__main__":
    # dbt makes millions of long-lived objects, which the collector would scan again and again.
    gc.set_threshold(200_000, 50, 50)
    from dbt.cli.main import cli

    # On Windows a pending read of stdin can stall the loading of compiled modules.
    if os.name != "nt":
        threading.Thread(target=_exit_with_parent, daemon=True).start()
    cli()
