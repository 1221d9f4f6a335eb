package jobfile

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A role is what a column holds.
type role int

const (
	unknown role = iota
	roleID
	roleP
	roleD
	roleLevel
	roleWeight
	roleCount
	roleStart
	roleFinish
	rolePosition
	roleInstance
	// The roles from here on are recognised only in order to say that they are ignored.
	roleRelease
	roleSetup
	rolePrecedence
	roleMachine
	roleQuantity
	roleIndex
	roles
)

// roleWords has the word for each role in --columns, and what messages call it.
var roleWords = [roles]struct{ flag, singular, plural string }{
	roleID:       {"id", "id", "ids"},
	roleP:        {"p", "length", "lengths"},
	roleD:        {"d", "due date", "due dates"},
	roleLevel:    {"level", "level", "levels"},
	roleWeight:   {"weight", "weight", "weights"},
	roleCount:    {"count", "count", "counts"},
	roleStart:    {"start", "start", "starts"},
	roleFinish:   {"finish", "finish", "finishes"},
	rolePosition: {"position", "position", "positions"},
	roleInstance: {"instance", "instance", "instance names"},
}

// A rank says how surely a name has its role.
type rank int

const (
	own     rank = iota // the project's own name for ids or levels
	usual               // a usual name
	partial             // a usual name among other words, such as "revised due date"
	vague               // a name such as "time", used only if there is no better one
)

// A meaning is what a column's name says.
type meaning struct {
	role role
	rank rank
	unit unit
}

// vocabulary has the known names, in lower case without spaces or accents.
var vocabulary = sync.OnceValue(func() map[string]meaning {
	all := map[string]meaning{}
	for _, group := range []struct {
		role  role
		rank  rank
		names string
	}{
		{roleID, own, "id jobid"},
		{roleID, usual, "job jobname jobno jobnumber jobnr name task taskid taskname taskno orderid orderno ordernumber " +
			"workorder activity label auftrag aufgabe tache tarea trabajo tarefa lavoro nom nombre nome"},
		{roleID, vague, "j i # no nr num number order item key code ticket title project part product operation description"},
		{roleP, usual, "p pj pi pt ptime proc proctime process processtime processing processingtime processingduration duration dur " +
			"length len runtime runningtime executiontime exectime execution servicetime burst bursttime worktime computationtime wcet " +
			"timerequired requiredtime timeneeded productiontime operationtime machiningtime " +
			"dauer bearbeitungszeit bearbeitungsdauer duree dureedetraitement tempsdetraitement duracion tiempodeproceso " +
			"tiempodeprocesamiento duracao tempodeprocessamento durata 加工时间 処理時間 длительность"},
		{roleP, vague, "t time size work workload effort estimate estimation manhours workhours cycletime zeit temps tiempo tempo"},
		{roleD, usual, "d dj di dd ddate due duedate duetime dueby dueat dueon deadline ddl deliverydate promisedate promiseddate " +
			"termin liefertermin frist fallig falligkeit falligkeitsdatum faelligkeit echeance datedecheance datelimite " +
			"fechadeentrega fechalimite vencimiento plazo prazo datadeentrega scadenza 交货期 納期 срок"},
		{roleD, vague, "delivery target targetdate targettime needby neededby requiredby finishby shipby latestfinish"},
		{roleLevel, own, "level"},
		{roleLevel, usual, "lvl lev hierarchy hierarchylevel priority prio pri prioritylevel priorityclass rank tier class " +
			"stufe ebene prioritat prioritaet rang klasse niveau priorite nivel prioridad prioridade livello priorita 优先级 優先度 уровень приоритет"},
		{roleLevel, vague, "l lj li grade urgency"},
		{roleWeight, usual, "w wj wi wt weight tardinessweight penalty tardinesspenalty gewicht poids peso 权重 вес"},
		{roleWeight, vague, "profit importance value"},
		{roleCount, usual, "count copies multiplicity"},
		{roleStart, usual, "start tstart starttime startingtime startdate startat startsat started startedat begin begintime actualstart " +
			"beginn startzeit debut inicio inizio 开始时间 開始時刻 начало"},
		{roleFinish, usual, "finish tfinish tend finishtime finishingtime finishdate finishat finishedat end endtime enddate endat endsat actualfinish actualend " +
			"completion completiontime completedat cj ci ct ende endzeit fin fim 完成时间 終了時刻 окончание"},
		{rolePosition, usual, "position pos sequence seq sequenceno sequencenumber seqno permutation perm schedule runorder runningorder " +
			"executionorder processingorder scheduleorder reihenfolge"},
		{roleInstance, usual, "instance instanceid instancename instanceno instancenumber"},
		{roleRelease, usual, "r rj ri release releasetime releasedate ready readytime readydate arrival arrivaltime arrivaldate " +
			"earlieststart earlieststarttime available availablefrom availabletime freigabe"},
		{roleSetup, usual, "setup setuptime changeover changeovertime rustzeit"},
		{rolePrecedence, usual, "predecessor successor precedence pred prec dependson dependency dependencies deps prerequisite after"},
		{roleMachine, usual, "machine machineid nummachine nmachine machinecount resource processor workcenter maschine"},
		{roleQuantity, usual, "quantity qty repeat repetition anzahl menge cantidad"},
		{roleIndex, usual, "index idx row unnamed unnamed0 level0"},
	} {
		for name := range strings.FieldsSeq(group.names) {
			all[name] = meaning{role: group.role, rank: group.rank}
		}
	}
	return all
})

var (
	bracketed = pattern(`[(\[{（]([^)\]}）]*)[)\]}）]?`)
	// fillers add nothing to a name, as in "job duration" and "p_j".
	fillers = strings.Fields("job jobs task tasks order the of in j i")
	// forecasts mark a length, a start or a finish as one that is foreseen, as in "estimated hours".
	forecasts = strings.Fields("estimated estimate est estimation expected planned scheduled original geschatzte estimee estimada estimado")
	// derived words turn a name into that of another quantity, as in "days past due".
	derived = strings.Fields("past over before after met missed is has status flag total sum cumulative cum slack " +
		"cost penalty factor range diff ratio count rate unit wait waiting start end finish transport")
	// keywords give a role to a longer name that holds one.
	keywords = []struct {
		role  role
		words []string
	}{
		{roleRelease, strings.Fields("release arrival")},
		{roleSetup, strings.Fields("setup changeover")},
		{rolePrecedence, strings.Fields("predecessor predecessors precedence dependencies")},
		{roleWeight, strings.Fields("weight")},
		{roleD, strings.Fields("due duedate deadline")},
		{roleP, strings.Fields("duration processing")},
		{roleLevel, strings.Fields("priority level tier")},
	}
)

// meaning is [interpret] with a cache, for files of many small instances.
func (rd *reader) meaning(name string) meaning {
	if len(name) > 100 || name == "" || name[0]-'0' <= 9 {
		return meaning{}
	}
	m, cached := rd.meanings[name]
	if !cached {
		if m = interpret(name); len(rd.meanings) < 10_000 {
			rd.meanings[name] = m
		}
	}
	return m
}

// interpret reads a name such as "Processing Time (hours)", "dueDate" or "p_j".
func interpret(name string) meaning {
	m := interpretWords(words(bracketed().ReplaceAllString(name, " ")))
	if name == "#" {
		m = vocabulary()[name]
	}
	for _, match := range bracketed().FindAllStringSubmatch(name, -1) {
		inner := words(match[1])
		if u := unitIn(inner); u != noUnit {
			m.unit = u
		} else if m.role == unknown {
			m = lookup(inner)
		}
		if m.role == unknown && name == match[0] {
			m = interpretWords(inner)
		}
	}
	return m
}

func interpretWords(all []string) meaning {
	if m := lookup(all); m.role != unknown || len(all) == 0 {
		return m
	}
	var stem []string
	u := noUnit
	for i, word := range all {
		if found := units()[word]; found != noUnit && (i > 0 || len(word) > 1) {
			u = found
		} else if !slices.Contains(fillers, word) {
			stem = append(stem, word)
		}
	}
	m := lookup(stem)
	switch {
	case m.role != unknown:
	case stem == nil && u != noUnit && strings.HasSuffix(all[len(all)-1], "s"): // "hours", but not "day"
		m = meaning{role: roleP, rank: vague}
	case !containsAny(stem, derived):
		for _, k := range keywords {
			if m.role == unknown && containsAny(stem, k.words) {
				m = meaning{role: k.role, rank: partial}
			}
		}
	}
	if m.role == unknown {
		m = forecast(stem, u)
	}
	m.unit = u
	return m
}

// forecast returns the meaning of a name with one of the forecasts among its words.
func forecast(stem []string, u unit) meaning {
	rest := slices.DeleteFunc(slices.Clone(stem), func(word string) bool { return slices.Contains(forecasts, word) })
	switch r := lookup(rest).role; {
	case len(rest) == len(stem):
	case r == roleStart, r == roleFinish:
		return meaning{role: r, rank: partial}
	case r == roleP, len(rest) == 0 && (u != noUnit || strings.HasPrefix(stem[len(stem)-1], "est")):
		return meaning{role: roleP, rank: vague}
	}
	return meaning{}
}

func lookup(words []string) meaning {
	key := strings.Join(words, "")
	if m, known := vocabulary()[key]; known || len(key) < 4 {
		return m
	}
	if stem, plural := strings.CutSuffix(key, "ies"); plural {
		return vocabulary()[stem+"y"]
	}
	if m, known := vocabulary()[strings.TrimSuffix(key, "s")]; known {
		return m
	}
	return vocabulary()[strings.TrimSuffix(key, "es")]
}

func containsAny(words, wanted []string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(wanted, w) })
}

// words splits a name at punctuation and changes of case, into lower case
// without accents.
func words(name string) []string {
	var out strings.Builder
	previous := ' '
	for _, r := range norm.NFKD.String(name) {
		if unicode.Is(unicode.Mn, r) {
			continue
		}
		letter := unicode.IsLetter(r) || unicode.IsDigit(r)
		if !letter || unicode.IsUpper(r) && unicode.IsLower(previous) {
			out.WriteByte(' ')
		}
		if previous = r; letter {
			out.WriteRune(unicode.ToLower(r))
		}
	}
	return strings.Fields(out.String())
}
