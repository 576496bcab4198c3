// Draws the week of one room, course or student. Names only ever become text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const [facet, group, week] = ["facet", "group", "number"].map((id) => document.getElementById(id));
const PIXELS_PER_MINUTE = 0.8;
const clock = (minutes) => data.numbered ? data.periods[minutes / 60] ?? `${minutes / 60}` : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
const periods = data.events.reduce((most, event) => Math.max(most, event.end / 60), Math.max(data.periods.length, 1));
const isInWeek = (event) => week.value === "0" || event.weeks[week.value - 1] === "1";

function add(parent, tag, className, text) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

function fill(select, labels) {
  select.replaceChildren();
  labels.forEach((label, index) => select.add(new Option(label, index)));
}

// Events that overlap stand side by side: each gets a lane, and the number of lanes around it.
function inLanes(events) {
  const placed = [];
  let ends = [];
  for (const event of events.sort((a, b) => a.start - b.start)) {
    if (ends.every((end) => end <= event.start)) ends = [];
    const free = ends.findIndex((end) => end <= event.start);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = event.end;
    placed.push({ event, lane, lanes: ends });
  }
  return placed;
}

function draw() {
  const chosen = data.facets[facet.value].groups[group.value] ?? { events: [] };
  const events = chosen.events
    .map((index) => ({ ...data.events[index], ...(chosen.marked && { costly: chosen.marked.includes(index) }) }))
    .filter(isInWeek);
  const first = data.numbered ? 0 : Math.floor(Math.min(8 * 60, ...events.map((event) => event.start)) / 60) * 60;
  const last = data.numbered ? 60 * periods : events.reduce((last, event) => Math.max(last, event.end), 17 * 60);
  const pixels = (minutes) => `${minutes * PIXELS_PER_MINUTE}px`;
  const grid = document.getElementById("week");
  grid.replaceChildren();
  const column = (className, name) => {
    const day = add(grid, "div", className, "");
    add(day, "h3", "", name);
    const slots = add(day, "div", "slots", "");
    slots.style.height = pixels(last - first);
    for (let hour = first; hour < last; hour += 60) {
      add(slots, "div", "hour", name ? "" : clock(hour)).style.top = pixels(hour - first);
    }
    return slots;
  };
  column("day hours", "");
  data.days.forEach((name, day) => {
    if (!data.events.some((event) => event.days[day] === "1")) return;
    const slots = column("day", name);
    for (const { event, lane, lanes } of inLanes(events.filter((event) => event.days[day] === "1"))) {
      const [kind, sign] = event.broken ? ["hard", "✖ "] : event.costly ? ["soft", "▲ "] : ["", ""];
      const box = add(slots, "button", `event ${kind}${event.changed ? " changed" : ""}`, `${sign}${event.changed ? "● " : ""}${event.label}\n${event.detail}`);
      const when = data.numbered ? `${name}, period ${clock(event.start)}` : `${clock(event.start)}–${clock(event.end)}${data.weeks > 1 ? `, weeks ${event.weeks}` : ""}`;
      box.title = [`${event.label}, ${event.detail}, ${when}`, ...event.notes].join("\n");
      box.onfocus = box.onclick = () => { document.getElementById("detail").textContent = box.title; };
      Object.assign(box.style, {
        top: pixels(event.start - first),
        height: pixels(event.end - event.start),
        left: `${(100 * lane) / lanes.length}%`,
        width: `${100 / lanes.length}%`,
      });
    }
  });
}

function listGroups() {
  const sign = (group) => group.events.some((index) => data.events[index].broken) ? " ✖" : group.marked?.length ? " ▲" : "";
  fill(group, data.facets[facet.value].groups.map((group) => group.label + sign(group)));
}

// The address holds the selection, as #facet/group/week, so that it can be bookmarked.
function select() {
  const [wantedFacet, wantedGroup, wantedWeek] = location.hash.slice(1).split("/").map(Number);
  facet.value = data.facets[wantedFacet] ? wantedFacet : 0;
  listGroups();
  const groups = data.facets[facet.value].groups;
  const troubled = groups.findIndex((group) => group.events.some((index) => data.events[index].broken));
  group.value = groups[wantedGroup] ? wantedGroup : Math.max(troubled, 0);
  week.value = wantedWeek <= data.weeks ? wantedWeek : 0;
  draw();
}

fill(facet, data.facets.map((facet) => facet.name));
fill(week, ["all", ...Array.from({ length: data.weeks }, (_, index) => String(index + 1))]);
document.getElementById("changes").hidden = !data.events.some((event) => event.changed);
week.parentNode.hidden = data.weeks === 1;
facet.onchange = () => { location.hash = `${facet.value}/0/${week.value}`; };
group.onchange = week.onchange = () => { location.hash = `${facet.value}/${group.value}/${week.value}`; };
window.onhashchange = select;
select();
