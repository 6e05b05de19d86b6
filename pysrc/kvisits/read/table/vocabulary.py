"""The words by which headings, keys and titles are understood."""


def _words(text: str) -> set[str]:
    return set(text.split())


# In both lists the surest words come first.
DEADLINE_WORDS = (
    _words("deadline deadlines frist délai plazo"),
    _words("period periods interval intervals every intervall intervalle periode"),
    _words("gap wait frequency freq rate cycle cadence"),
)
NAME_WORDS = (
    _words("name names nom nombre"),
    _words("task tasks job item label title node signal aufgabe tâche"),
)
THING_WORDS = set[str]().union(*NAME_WORDS, _words("sensor device unit machine plant"))
COUNTER_WORDS = _words("id no nr index row pos")
CODE_WORDS = _words("id pid code address addr register key sku uuid")
REMARK_WORDS = _words("remark remarks note notes comment comments description status state")

RATE_WORDS = _words("rate rates frequency frequencies freq often times visits plays spins")
GAP_WORDS = set[str]().union(*DEADLINE_WORDS, _words("gaps between apart spacing separation delay"))
# A heading with a word that begins so may stand over gaps, though it does not say that it does.
_STEMS = """
    time slot tick step round frame turn night shift sprint game song episode window horizon span
    cycle laps due limit bound threshold within ttl sla stale fresh expir age life slack latency lag
    idle pause break enduran autonom keepal watchdog schedul repe recur rhythm return toleran
    patience recall recheck retest follow visit revisit refresh renew replac reload restock refill
    review rotat poll scan read sampl updat sync send publish report transmi heartbeat backup check
    inspect test audit patrol monitor servic maint calibr clean wash water feed mow chang remind
    show deadline period interval freq frec tage woche stund minut sekund abstand zeit takt turnus
    zyklus jour semaine heure delai dias semana hora cada giorn ogni dag dni termi prazo scadenz
    settiman okres odst rythme échéance echeance giess arros riego vacuum dust mop sweep fertil
    prune repot
"""
VISIT_STEMS = tuple(_STEMS.split())
VAGUE_WORDS = _words(
    "value values val number numbers num data col column field unnamed dl dt tau delta how of"
    " target goal requirement constraint"
)
LOW_WORDS = _words("min minimum minimal least shortest earliest soonest lowest lower mindestens")
HIGH_WORDS = _words("max maximum maximal most longest latest highest upper höchstens")
FILLERS = _words("at in of the per time allowed how")
LENGTH_WORDS = _words("duration durations length lengths takes runtime wcet dwell dauer durée")
# Each of these says, with "time", how long a visit takes.
WORK_WORDS = _words(
    "run running exec execution service processing compute computation work visit task job"
    " transmission transfer tx air display play needed taken required"
)
COUNT_WORDS = _words(
    "count counts qty quantity copies instances replicas multiplicity many number num anzahl"
)
UNREAD_WORDS = _words("offset offsets phase capacity channels parallel concurrency concurrent")
OTHER_QUANTITIES = _words(
    """
    weight weights weighting priority priorities prio importance urgency severity rank ranking score
    scores rating ratings stars votes likes points popularity preference share shares percent
    percentage pct ratio proportion fraction probability chance odds utilization utilisation load
    cost costs price prices fee budget revenue sales profit salary pay wage usd eur gbp amount
    interest size sizes bytes byte bits kb mb gb dlc baud bitrate bandwidth payload height width
    depth area volume mass distance km miles mileage kg mg ml litres liters dose dosage calories age
    temperature temp humidity pressure voltage current power watts speed framerate samplerate rpm
    bpm level levels stock inventory population views clicks impressions listeners downloads errors
    error retries plays spins floor room port pin channel zip phone version latitude longitude lat
    lon date timestamp since ago last gewicht priorität preis menge poids priorité prix peso
    prioridad precio registers worked spent overdue elapsed
    """
)
