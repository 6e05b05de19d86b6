"""A word that may change the meaning is read, or refused with its cause."""

import random
import re

import pytest

from kvisits.model.qualifiers import HEDGE, LIMIT, UNIT_AT_END
from kvisits.read.detect import read
from kvisits.read.table import names
from tests.read.reading import deadlines, notes, refusal, tasks


@pytest.mark.parametrize(
    "text",
    [
        *("Pump no more than once every 2 hours", "No more than once every 2 hours"),
        *("Pump: not more often than every 2 h", "Pump every 2 h at most", "Pump >= 3"),
        *(
            "Pump at most once a week",
            "Plant,Water\nPump,at most every 6 days",
            "Pump at least 3 days apart",
            "Pump: at least 3 days",
        ),
        *(
            "Pump up to twice a week",
            "Pump once a week or less",
            "Pump no sooner than every 3 days",
            "Pump min 3 days",
        ),
        *("Pump (at most every 4 days)", "slot: 1 ms\nPump <= 10 Hz"),
        *("slot: 1 ms\nCamera,Max FPS\nGate,25", "Job,Min interval\nPump,3"),
    ],
)
@pytest.mark.parametrize("problem", [None, "timetable"])
def test_a_limit_in_the_other_direction_is_no_deadline(text, problem):
    assert '"at most"' in refusal(text, problem=problem)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Never water the cactus more than once a week", '"more than"'),
        ("Don't poll GPS every 2 s", "Don't"),
        ("Pump min gap: 3", "min gap"),
        ("Fern max every 3 days", '"max"'),
        ("Fern at\xa0most\xa0every 3 days", "at most"),
        ("Fern at  most every 3 days", "at most"),
        ("Fern only every 3 days", '"only"'),
        ("Fern on Mondays every 2 weeks", "on Mondays"),
        ("Fern (except winter): 3", "except"),
        ("Fern at most, every 3 days\nIvy, every 4 days", "at most"),
        ("Audit (takes 2 days) every 90 days", "takes"),
        ("per day: 2\nFern every 3 days", "per slot"),
        ("Fern > 3\nIvy > 4", "what limit"),
        ("Fern 3 in 12 days\nIvy 2 in 10 days", "where the name ends"),
        ("boiler 6 ; was 12\ntank 15 ; was 30", "where the name ends"),
        ("gyro = 25 # Hz\nbaro = 4 # Hz", "unit in a comment"),
        ("a = 5 # s\nb = 2 # min", "unit in a comment"),
        ("Flue biweekly", "ambiguous"),
        ("Fern every Monday", "exactly every 7 days"),
        ("open: Mon-Fri\nFern: 3", "closed: Sat Sun"),
        ("Ad every 4 songs\nNews every 30 min", "one unit"),
        ("slot: 1 day\nFern every 4 dyas", "unknown unit"),
        ("Job,Priority\na,1\nb,4", '"Priority" is no time'),
        ("Job,Foo\na,10\nb,40", '"Foo" is not known as a heading of deadlines'),
        ("Room,Vacuum,Mop (min)\na,3,10", "could be in any of"),
        ("a every 9 days, at least every 4 days", "same limit twice"),
        ("Job,Period,Count,Qty\na,3,2,2", "says the same"),
        ("closed: Sun\nproblem: timetable\nJob,Interval (business days)\na,3", "open days"),
        ("## Hz\na: 3\n## More\nb: 4", "only some tasks"),
        ('{"name": ["a", "b"], "period": [4], "cost": [1, 2]}', "differ in length"),
        ("a weekly, at least every 4 days", "ambiguous"),
        ("a every 9 days, ideally every 4 days", '"ideally"'),
        ("a every 9 days, in summer every 4 days", '"in summer"'),
        ("Job,Heart rate\na,10\nb,40", "not known"),
        ("Job,Hours per week\na,10\nb,40", "is no time"),
        ("slot: 1 s\nPump,Flow rate (l/min)\na,3", "is no time"),
        ("slot: 1 h\nPflanze;Intervall (Tage)\na;1", "unknown or ambiguous unit"),
        ("Cactus no oftener than every 14 days", '"oftener than"'),
        ("Promo limited to once a week", '"limited to"'),
        ("Scan under 3 times a week", '"under"'),
        ("slot: 1 h\nFish max 2x daily", '"max"'),
        ("a    5\nb    9\nName: weight, dtype: int64", "does not name deadlines"),
        ("0     5\n     ..\n99    9\nLength: 100, dtype: int64", "shortened print"),
        ("Job,Share (%)\na,10\nb,40", "is no time"),
        ("Camera,frame_rate\na,25", "is no time"),
        ("slot: 1 s\nJob,Interval (m)\na,6", "ambiguous"),
        ("Job,Interval (mm:ss)\na,1:30", "1:30:00"),
        ("Ad,Plays\na,12\nb,4", "is no time"),
        ("Slide,Duration\na,10\nb,40", "how long a visit takes"),
        ("Weight\n12\n4", "does not name deadlines"),
        ("weights = [1, 2]", "does not name deadlines"),
        ('WEIGHTS = {"a": 4}', "does not name deadlines"),
        ('[{"name": "a", "weight": 3}]', '"weight" is no time'),
        ("Camera,FPS\na,25\nb,4", "needs a slot"),
        ("Task,Period (10 ms)\na,3", "multiples"),
        ("Task,Visits\na,3\nb,2", "counts visits"),
        ("Job,Period,Offset\na,10,0\nb,40,1", 'line 3, "1" in column "Offset"'),
        ("Job,Period,Capacity\na,10,2", "per slot"),
        ("Job,Period,Enabled\na,10,yes\nb,40,no", "turns a task off"),
        ("Job,Period,Note\na,10,\nb,40,at most", "sets a limit"),
        ("Job,Period,Exact\na,10,yes", "exact period"),
        ("| Job | Every |\n|--|--|\n| ~~a~~ | 3 |", "struck out"),
        ("[1 2 3 ... 998 999 1000]", "leaves numbers out"),
        ("2 4 6 ... 20", "leaves numbers out"),
        ("array([3, 6, ..., 6000], shape=(2000,))", "leaves numbers out"),
        ("array([2, 3], dtype='timedelta64[s]')", "not run"),
        ("cumsum([2, 3, 4])", "not run"),
        ("foo(2, 3, 4)", '"(2"'),
        ("a:\n  interval: 3\nb:\n  interval: 4", "YAML"),
        ("deadlines:\n  - 3\n  - 4", "YAML"),
        ("[a]\ninterval = 3\n[b]\nport = 502", "TOML"),
    ],
)
def test_refused_with_the_cause(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        *("a every 3 to 4 days", "a exactly every 7 days", "a every 9 days, takes 2 days"),
        *("per slot: 2\na: 3", "capacity: 2\na: 3", "closed: Sun\na: 3", "cycle: 12\n3 4"),
        *(
            "Job,Min,Max\na,2,4",
            "Job,Period,Duration\na,10,2",
            '{"deadlines": [3], "lengths": [2]}',
        ),
        *('{"deadlines": [3], "capacity": 2}', '[{"every": 3, "min_gap": 2}]'),
    ],
)
@pytest.mark.parametrize("problem", [None, "pinwheel", "var-k-visits"])
def test_what_only_a_timetable_has_is_not_dropped(text, problem):
    message = refusal(text, problem=problem)
    assert '"timetable"' in message or problem == "var-k-visits"
    assert read(text, "timetable").instance.problem == "timetable"


@pytest.mark.parametrize(
    "text",
    [
        *("a 3 times in 12 days\nb twice in 18 days", "a: 2 per 8 days\nb once in 9 days"),
        *("a twice in 8\nb 3 times in every 27 slots", "a at most 4 days apart\nb within 9 days"),
        *("a twice every 8 songs\nb every 9th song", "Ad,Every\na,4 songs\nb,9 songs"),
        *("a: 4 # was 12\nb = 9 // was: 30", "a 4 #was 12\nb 9", "name,deadline\na,4 # 12\nb,9"),
        *("a (4 days)\nb [every 9 days]", "## Plants\n- **a**: 4\n## More\n- [ ] `b` every 9"),
        *(
            "[poll]\na = 4\nb = 9",
            'a = "4 days"\nb = "9 days"',
            "| ID | Name | Every |\n|-|-|-|\n| 7A | [a](a.md) | **4** |\n| 7B | *b* | 9 |",
        ),
        *("a: 4 /* was 7 */\nb: 9", "c(a = 4, b = 9)", "OrderedDict([('a', 4), ('b', 9)])"),
        *(
            "a    4\nb    9\nName: period, dtype: int64",
            "  name period\n1    a      4\n2    b      9",
        ),
        "  name  period  max cost\n0    a       4       1.5\n1    b       9       2.0",
        "      period\nname        \na          4\nb          9\n\n[2 rows x 1 columns]",
        '{"name": {"0": "a", "1": "b"}, "period": {"0": 4, "1": 9}}',
        '{"unit": "Hz", "slot": "1 ms", "tasks": {"a": 250, "b": 111}}',
        *("Job,Watering\na,4\nb,9", "Job,Period,Coil count,Effort\na,4,2,3\nb,9,2,5"),
        *("Name,Number\na,4\nb,9", "Job,Cycles\na,4\nb,9", "Car,Laps\na,4\nb,9"),
        "Name,Number,\na,1,4\nb,1,9",
        "slot: 1 min\na 15 plays per hour\nb: 6.5 readings/h",
        "slot: 1 day\nTask,Frequency,Period\na,7,month\nb,3,month",
        *("const x = { a: 4, 'b': 9, // fast\n};", "dict(a=4, b=9)", '[("a", 4), ("b", 9)]'),
        *('X: dict[str, int] = {"a": 4, "b": 9}', '{"a": "4 days", "b": timedelta(days=9)}'),
        *('[{"name": "a", "interval": 4}, {"name": "b", "interval": "9"}]', "{a: 4, b: 9}"),
        *('{"a": {"every": 4}, "b": {"every": 9}}', '{"name": ["a", "b"], "period": [4, 9]}'),
        *(
            '{"title": "x", "tasks": {"a": 4, "b": 9}}',
            'slot: 1 ms\nRATES_HZ = {"a": 250, "b": 111}',
        ),
        *(
            "slot: 1 ms\nCamera,Frames per second\na,250\nb,111",
            "slot: 1 h\nAd,Daily plays\na,6\nb,2.6",
        ),
        *(
            "slot: 1 day\nTask,Times,Per\na,7,month\nb,3,month",
            "slot: 30 min\na: 2:00:00\nb: PT4H30M",
        ),
        *("Signal,Period (ms),Min,Max,Length\na,4,0,255,8\nb,9,5,100,4", "Job,Max age\na,4\nb,9"),
        *(
            "Job,Period,Number of bytes,Note\na,4,8,at most 200 ml\nb,9,2,",
            "a 4-monthly\nb 9 months",
        ),
    ],
)
def test_ordinary_forms(text):
    assert tasks(text) == [("a", 4), ("b", 9)]


@pytest.mark.parametrize(
    "text",
    [
        *("np.array([2, 2, 3], dtype=np.int32)", "array([2., 2., 3.])", "[2. 2. 3.]", "[1] 2 2 3"),
        *("[np.int64(2), np.int64(2), np.float64(3.0)]", "tensor([2, 2, 3])", "d <- c(2, 2, 3)"),
        *("Out[3]: array([2, 2, 3])", "int periods[] = {2, 2, 3};", "2 2 3 # 3 tasks"),
        *(
            '["2 days", "2 days", "3 days"]',
            "Count,Period\n2,2\n1,3",
            "Number = [2, 2, 3]",
            "slot: 1 ms\nFPS\n500\n500\n333",
        ),
        "slot: 1 h\nInterval\n2:00:00\n2:00:00\n3:00:00",
        *("c(2L, 2L, 3L)", "dict_values([2, 2, 3])", "0    2\n1    2\n2    3\ndtype: int64"),
        "0   2 days 00:00:00\n1   2 days 00:00:00\n2   3 days 00:00:00\ndtype: timedelta64[ns]",
        *("Job count,Period\n2,2\n1,3", "No. of sensors,Period\n2,2\n1,3"),
        "slot: 1 ms\nrates_hz = [500, 500, 333.3]",
    ],
)
def test_lists_from_programs(text):
    assert (deadlines(text), read(text).instance.names) == ([2, 2, 3], None)


def test_a_count_makes_numbered_copies():
    assert tasks("Type,Qty,Period\na,2,5\nb,1,7") == [("a 1", 5), ("a 2", 5), ("b", 7)]
    assert "1,000,000 tasks" in refusal("Type,Qty,Period\na,1000001,5")


def test_a_unit_in_a_key_is_read_and_told():
    text = "slot: 10 ms\nGyro (Hz): 25\npollMs: 500\nscan_interval_s = 2\nx_seconds = 1"
    assert deadlines(text) == [4, 50, 200, 100]
    assert '"Gyro (Hz)" gave the unit' in notes(text)


@pytest.mark.parametrize(
    "name",
    [
        *("Max temp", "Temp max", "Block D", "Engine hours", "accel_y", "Bin day", "FPS meter"),
        *("Capacity", "temp_min", "Speed (km/h)", "Uptime (days)", "CPU MHz", "/api/*/v1/*/"),
        *("Pump #2", "Room # 4", "start", "closed", "Cycle", "Read-only DB", "Daily report"),
    ],
)
def test_ordinary_names_stay_names(name):
    assert tasks(f"{name}: 3\nFern: 4") == [(name, 3), ("Fern", 4)]


@pytest.mark.parametrize("joint", [" ", " - "])
def test_a_number_that_ends_a_name_is_no_part_of_the_time(joint):
    text = f"Pump 2{joint}100 ms\nMains 50 Hz{joint}4 ms"
    assert tasks(text) == [("Pump 2", 100), ("Mains 50 Hz", 4)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Cycle = 8 days", ("Cycle",)),
        ("Capacity: 8\nFern every 3", ("Capacity", "Fern")),
        ("capacity: 8 days\nFern: 3 days", ("capacity", "Fern")),
        ("temp_min = 8\nhum_min = 3", ("temp_min", "hum_min")),
        ("Max 8\nmin 3", ("Max", "min")),
        ("Never Let Go every 8", ("Never Let Go",)),
    ],
)
def test_words_of_limits_and_settings_may_name_tasks(text, expected):
    instance = read(text).instance
    assert (instance.names, instance.deadlines[0]) == (expected, 8)


def test_a_capacity_that_is_written_unlike_the_tasks_is_a_setting():
    reading = read("Capacity: 2\nFern: 5 days", "timetable")
    assert (reading.instance.names, reading.instance.capacity) == (("Fern",), 2)
    assert '"Capacity" was read as a setting' in reading.notes[0]


def test_days_in_a_week_are_a_rate():
    assert deadlines("Run 3 days a week") == deadlines("Habit,Days per week\nRun,3") == [2]


@pytest.mark.parametrize(
    "text",
    [
        *("Plant,From (days),To (days)\na,3,5", "Job,Period,Cooldown\na,5,3", "a: 5, min gap: 3"),
        *("a every 3 to 5 songs", '{"tasks": {"a": "5 days"}, "min_gaps": ["3 days"]}'),
    ],
)
def test_a_least_gap_beside_the_deadline(text):
    instance = read(text, "timetable").instance
    assert (instance.min_gaps, instance.deadlines) == ((3,), (5,))


def test_the_search_for_cues_misses_no_name_that_a_pattern_matches():
    patterns = LIMIT, HEDGE, UNIT_AT_END, names._DOUBTFUL
    words = sorted({word for each in patterns for word in re.findall("[a-z]+", each.pattern)})
    generator = random.Random(1)
    made = [f"Fern{joint}{word}" for word in words for joint in " _("]
    made += [" ".join(generator.choices([*words, "0", "(0"], k=3)) for _ in range(5000)]
    matched = {name for name in made if any(each.search(name) for each in patterns)}
    assert len(matched) > 500
    assert matched <= names._suspects(made)


def test_quotes_make_any_words_a_name():
    assert tasks('"at most": 3\n"gyro_hz": 4') == [("at most", 3), ("gyro_hz", 4)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("channels: 2\na: 1", 'all of "channels"'),
        ("Job,Rate\na,10\nb,40", "larger one means less often"),
        ("imu_rate: 100\ngps_rate: 5", '"100" as its longest gap'),
        ("Song separation: 40 min", "as its longest gap"),
        ("Temp max: every 3", 'all of "Temp max"'),
        ('{"interval": 5, "port": 502}', 'all of "interval"'),
        ("{5: 2, 9: 1}", "keys were read as names"),
        ("a: 3 # was 4", "Comments at the ends"),
        ("a every 3 songs", "one song"),
        ("Ivy 3 days\nOak 6 - 9 days", '"Oak 6" was read as a name'),
        ('{"a": 3, "b": 4, "capacity": 1}', '"capacity" was read as a setting'),
        ("start: 2027-01-04\n3 4", "only a timetable"),
    ],
)
def test_a_doubt_is_told(text, words):
    assert words in notes(text)


@pytest.mark.parametrize("heading", ["Termijn", "Prazo", "Scadenza", "Giessen", "Fertilize"])
def test_a_heading_for_a_deadline_or_a_chore_stands_over_deadlines(heading):
    assert read(f"Name,{heading}\nFern,3\nIvy,7").instance.deadlines == (3, 7)


@pytest.mark.parametrize("heading", ["Number of values", "Number of", "Count"])
def test_a_count_beside_names_alone_is_no_deadline(heading):
    assert "no time between visits" in refusal(f"Name,{heading}\na,4\nb,9")
