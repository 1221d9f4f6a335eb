// Package vocab holds the words that job files use for columns, units and levels, and says
// what a name means. The words are all in words.go, as data.
package vocab

// All words here are in lower case, without spaces or accents.

// columnNames gives each known name of a column its role.
var columnNames = []struct {
	role  Role
	rank  Rank
	names string
}{
	{ID, Own, "id jobid"},
	{ID, Usual, "job jobname jobno jobnumber jobnr name task taskid taskname taskno orderid orderno ordernumber " +
		"workorder activity label auftrag aufgabe tache tarea trabajo tarefa lavoro nom nombre nome"},
	{ID, Vague, "j i # no nr num number order item key code ticket title project part product operation description"},
	{Length, Usual, "p pj pi pt ptime proc proctime process processtime processing processingtime processingduration duration dur " +
		"length len runtime runningtime executiontime exectime execution servicetime burst bursttime worktime computationtime wcet " +
		"timerequired requiredtime timeneeded productiontime operationtime machiningtime " +
		"dauer bearbeitungszeit bearbeitungsdauer duree dureedetraitement tempsdetraitement duracion tiempodeproceso " +
		"tiempodeprocesamiento duracao tempodeprocessamento durata 加工时间 処理時間 длительность"},
	{Length, Vague, "t time size work workload effort estimate estimation manhours workhours cycletime zeit temps tiempo tempo"},
	{Due, Usual, "d dj di dd ddate due duedate duetime dueby dueat dueon deadline ddl deliverydate promisedate promiseddate " +
		"termin liefertermin frist fallig falligkeit falligkeitsdatum faelligkeit echeance datedecheance datelimite " +
		"fechadeentrega fechalimite vencimiento plazo prazo datadeentrega scadenza 交货期 納期 срок"},
	{Due, Vague, "delivery target targetdate targettime needby neededby requiredby finishby shipby latestfinish"},
	{Level, Own, "level"},
	{Level, Usual, "lvl lev hierarchy hierarchylevel priority prio pri prioritylevel priorityclass rank tier class " +
		"stufe ebene prioritat prioritaet rang klasse niveau priorite nivel prioridad prioridade livello priorita 优先级 優先度 уровень приоритет"},
	{Level, Vague, "l lj li grade urgency"},
	{Weight, Usual, "w wj wi wt weight tardinessweight penalty tardinesspenalty gewicht poids peso 权重 вес"},
	{Weight, Vague, "profit importance value"},
	{Count, Usual, "count copies multiplicity"},
	{Start, Usual, "start tstart starttime startingtime startdate startat startsat started startedat begin begintime actualstart " +
		"beginn startzeit debut inicio inizio 开始时间 開始時刻 начало"},
	{Finish, Usual, "finish tfinish tend finishtime finishingtime finishdate finishat finishedat end endtime enddate endat endsat actualfinish actualend " +
		"completion completiontime completedat cj ci ct ende endzeit fin fim 完成时间 終了時刻 окончание"},
	{Position, Usual, "position pos sequence seq sequenceno sequencenumber seqno permutation perm schedule runorder runningorder " +
		"executionorder processingorder scheduleorder reihenfolge"},
	{Instance, Usual, "instance instanceid instancename instanceno instancenumber"},
	{Release, Usual, "r rj ri release releasetime releasedate ready readytime readydate arrival arrivaltime arrivaldate " +
		"earlieststart earlieststarttime available availablefrom availabletime freigabe"},
	{Setup, Usual, "setup setuptime changeover changeovertime rustzeit"},
	{Precedence, Usual, "predecessor successor precedence pred prec dependson dependency dependencies deps prerequisite after"},
	{Machine, Usual, "machine machineid nummachine nmachine machinecount resource processor workcenter maschine"},
	{Quantity, Usual, "quantity qty repeat repetition anzahl menge cantidad"},
	{Index, Usual, "index idx row unnamed unnamed0 level0"},
}

// keywords give a role to a longer name that holds one of them, as "revised due date" does.
var keywords = []struct {
	role  Role
	words Set
}{
	{Release, "release arrival"},
	{Setup, "setup changeover"},
	{Precedence, "predecessor predecessors precedence dependencies"},
	{Weight, "weight"},
	{Due, "due duedate deadline"},
	{Length, "duration processing"},
	{Level, "priority level tier"},
}

const (
	// fillers add nothing to a name, as in "job duration" and "p_j".
	fillers Set = "job jobs task tasks order the of in j i"
	// forecasts mark a length, a start or a finish as an estimate, as in "estimated hours".
	forecasts Set = "estimated estimate est estimation expected planned scheduled original geschatzte estimee estimada estimado"
	// derived words turn a name into that of another quantity, as in "days past due".
	derived Set = "past over before after met missed is has status flag total sum cumulative cum slack " +
		"cost penalty factor range diff ratio count rate unit wait waiting start end finish transport"
	// orderWords end the name of a list of jobs in running order, as in "best sequence".
	orderWords Set = "order ordering sequence seq permutation perm schedule solution"
	// sizeWords make up a name for the number of jobs.
	sizeWords Set = "n nb num number of no count size jobs job tasks task njobs ntasks numjobs nbjobs"

	// TypeWords may stand below the name of a time column, where a unit might.
	TypeWords Set = "time date unit units m d int integer float double number numeric decimal"
	// totalWords label a row that adds up the rows above it.
	totalWords Set = "total totals subtotal sum summe gesamt gesamtsumme somme suma soma totale totaal σ ∑ итого 合计 合計"
	// statisticWords label a row that summarizes the rows above it in another way.
	statisticWords Set = "average avg mean median min max minimum maximum count std"
)

// unitNames has the spellings of each unit of time. The first is its name in messages.
var unitNames = []string{
	"milliseconds ms msec millis",
	"seconds second sec secs s sek sekunden secondes segundos",
	"minutes minute min mins minuten minutos minuti",
	"hours hour h hr hrs std stunden heures horas ore",
	"shifts shift",
	"days day tage tag jours jour dias dia giorni workdays",
	"weeks week wk wks wochen semaines semanas",
	"months month monate mois meses",
	"years year yrs jahre",
}

// levelScales are the names of levels whose order is beyond doubt, the most dominant first.
// The words of one Set are one level.
var levelScales = [][]Set{
	{"highest veryhigh", "high hi h", "medium med mid moderate normal m n", "low lo l", "lowest verylow"},
	{"critical urgent", "high", "medium med moderate normal standard", "low"},
	{"blocker", "critical", "major", "minor", "trivial"},
	{"platinum", "gold", "silver", "bronze"},
	{"hoch h", "mittel normal m", "niedrig n"},
	{"haute", "moyenne", "basse"},
	{"alta", "media", "baja baixa bassa"},
	{"高", "中", "低"},
	{"i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"},
}

// initialScales are initials of such names that might also be letters of the alphabet.
var initialScales = [][]Set{
	{"c u vh", "h", "m n", "l", "vl"},
	{"a h", "m", "b"},
}
