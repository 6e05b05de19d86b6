"""The limits on the size of an instance, and the version of the saved formats."""

FORMAT_VERSION = 1

MAX_TASKS = 1_000_000
MAX_SLOTS = 10_000_000
MAX_DEADLINE = 10**15
MAX_INPUT_BYTES = 32 * 1024 * 1024
MAX_CYCLE = 1_000_000

TOO_LARGE = f"The input is too large. The limit is {MAX_INPUT_BYTES >> 20} MB."
TOO_MANY_TASKS = f"There are too many tasks. The limit is {MAX_TASKS:,} tasks."
TOO_MANY_SLOTS = f"There are too many visits. The limit is {MAX_SLOTS:,} slots."
