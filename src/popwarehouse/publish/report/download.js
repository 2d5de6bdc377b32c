// A profile's figures as a CSV file. A figure that is hidden or unknown has no row.
// A spreadsheet runs text that starts like a formula, and takes 5-9 for a date.
function csvCell(cell) {
  if (typeof cell !== "string") return known(cell) ? cell : "";
  return `"${cell.replace(/^(\s*[=+\-@]|[\t\r]|\d{1,2}[-/]\d{1,2}$)/, "'$1").replaceAll('"', '""')}"`;
}

function download(area, year) {
  const june = (each) => `${each}-06-30`;
  const rows = trendOf(area).map((row) => [area, "Population", row.x, "", "", row.y, row.lower, row.upper, row.status, whoseTotal(area, row)]);
  for (const row of yearsOf(area).values()) {
    const add = (label, value, status, source = DATA.ownWork) => rows.push([area, label, june(row.year), "", "", value, null, null, status, source]);
    if (yearsOf(area).has(row.year - 1)) {
      for (const [name, label] of Object.entries(COMPONENTS)) add(label, row[name], row.flowStatus, name === "other" ? DATA.ownWork : whoseSum(row.flowStatus));
      if (row.revision) add("Later revision", row.revision, row.flowStatus);
      add("Growth in the year (%)", row.growth, row.status);
    }
    for (const name of ["medianAge", "oldAge", "children", "older"]) add(MEASURES[name].title, row[name], row.ageStatus);
  }
  for (const each of [area, AREAS.get(area.parent)].filter((one) => one?.females && one.males)) {
    const status = yearsOf(each).get(DATA.ageYear)?.ageStatus;
    for (const [sex, counts] of [["Female", each.females], ["Male", each.males]]) {
      counts.forEach((count, at) => rows.push([each, "Population by age", june(DATA.ageYear), sex, DATA.ageGroups[at].replace("-", " to "), count, null, null, status, whoseSum(status)]));
    }
  }
  for (const { measure, rows: peers, own } of ranksOf(area, year)) {
    rows.push([area, `${measure.title}: rank among ${peers.length}, from the highest`, june(year), "", "", own.rank, null, null, own.status, DATA.ownWork]);
  }
  for (const row of projectedRows(area)) {
    const source = row.isOfficial ? "A sum of ONS's figures" : DATA.ownWork;
    rows.push([area, `Projected population: ${row.series}`, row.x, "", row.band === "all" ? "" : row.band, row.y, row.lower, row.upper, "Projection", source]);
  }
  for (const row of derivedRows(area)) {
    rows.push([area, `${row.measure}: ${row.series}`, row.x, "", "", row.y, row.lower, row.upper, "Projection", DATA.ownWork]);
  }
  const text = ["area_code,area_name,measure,date,sex,age,value,lower_95,upper_95,status,release,data_origin,source",
    ...rows.filter(([, , , , , value]) => known(value)).map(([each, ...cells]) => [each.code, each.name, ...cells.slice(0, -1), DATA.release, DATA.origin, cells.at(-1)].map(csvCell).join(","))].join("\r\n");
  const href = URL.createObjectURL(new Blob([`\ufeff${text}\r\n`], { type: "text/csv" }));
  html("a", { href, download: `${area.code.replace(/[^\w-]/g, "_")}-release-${DATA.release}.csv` }).click();
}
