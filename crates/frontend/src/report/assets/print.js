// On paper, each group of the chosen kind gets a sheet. Its rows grow with their text, so nothing is cut.
function sheet(parent, chosen) {
  const events = chosen.events.map((index) => data.events[index]).filter(isInWeek);
  if (!events.some((event) => event.days.includes("1"))) return;
  const section = add(parent, "section", "", "");
  add(section, "h2", "", chosen.label);
  const table = add(section, "table", data.numbered ? "full" : "", "");
  const isOn = (event, day) => event.days[day] === "1";
  const days = [...data.days.keys()].filter((day) => (data.days.length > 7 ? events : data.events).some((event) => isOn(event, day)));
  const times = data.numbered
    ? Array.from({ length: periods }, (_, period) => [60 * period, 60 * period + 60])
    : [...new Map(events.map(({ start, end }) => [`${start} ${end}`, [start, end]])).values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const heading = table.insertRow();
  ["", ...days.map((day) => data.days[day])].forEach((name) => add(heading, "th", "", name));
  for (const [start, end] of times) {
    const row = table.insertRow();
    add(row, "th", "", data.numbered ? clock(start) : `${clock(start)}–${clock(end)}`);
    const fills = (event) => data.numbered ? event.start <= start && start < event.end : event.start === start && event.end === end;
    for (const day of days) {
      const cell = row.insertCell();
      for (const event of events.filter((event) => isOn(event, day) && fills(event))) {
        const box = add(cell, "div", "", "");
        add(box, "b", "", `${event.broken ? "✖ " : ""}${event.changed ? "● " : ""}${event.label}`);
        add(box, "span", "", ` ${event.detail}${week.value === "0" && event.weeks.includes("0") ? `, weeks ${event.weeks}` : ""}`);
      }
    }
  }
}

window.onbeforeprint = () => {
  const sheets = document.getElementById("sheets");
  sheets.replaceChildren();
  data.facets[facet.value].groups.forEach((chosen) => sheet(sheets, chosen));
};
document.getElementById("print").onclick = () => window.print();
