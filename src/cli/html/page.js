// Draws the report that page.cpp describes. Text enters the page only as text nodes.
"use strict";

// Okabe and Ito's palette, which colour-blind readers can tell apart, with grey for its yellow.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#555555"];
const POINTS = ["circle", "triangle", "rect", "rectRot"];
// Viridis, from light to dark.
const RAMP = [[253, 231, 37], [94, 201, 98], [33, 145, 140], [59, 82, 139], [68, 1, 84]];
// A matrix with more columns than this needs the whole width of the page.
const MOST_COLUMNS_IN_HALF = 32;

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const inFull = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 });

function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (className) element.className = className;
  return element;
}

function canDraw(value, axis) {
  return Number.isFinite(value) && (axis.scale !== "log" || value > 0);
}

function brief(value) {
  const size = Math.abs(value);
  return size >= 1e15 || (size > 0 && size < 1e-4)
    ? Number(value.toPrecision(3)).toExponential()
    : compact.format(value);
}

// As much of a date as tells apart those that are `step` microseconds from each other.
function dateText(microseconds, step) {
  const text = new Date(microseconds / 1000).toJSON() ?? "";
  const cut = step >= 86400e6 ? 14 : step >= 60e6 ? 8 : step >= 1e6 ? 5 : 1;
  return text.slice(0, -cut).replace("T", " ");
}

function pointText(value, axis) {
  if (axis.scale === "date") return dateText(value, 1e6);
  return inFull.format(Math.abs(value) < 1e6 ? Number(value.toPrecision(6)) : Math.round(value));
}

function tickText(axis, value, ticks) {
  const step = ticks.length > 1 ? Math.abs(ticks[1].value - ticks[0].value) : 0;
  if (axis.scale === "date") return dateText(value, step);
  const distinct = new Set(ticks.map((tick) => brief(tick.value))).size === ticks.length;
  return distinct ? brief(value) : inFull.format(value);
}

// Chart.js ticks every digit of a log scale. Keep the roundest ones that leave a few.
function keepRoundTicks(scale) {
  for (const digits of [["1"], ["1", "2", "5"]]) {
    const round = scale.ticks.filter((tick) =>
      digits.some((digit) => tick.value.toExponential(2).startsWith(`${digit}.00`)));
    if (round.length < 3) continue;
    scale.ticks = round;
    return;
  }
}

function scaleOptions(axis) {
  const log = axis.scale === "log";
  return {
    type: log ? "logarithmic" : "linear",
    title: { display: true, text: axis.label + (log ? " (log scale)" : "") },
    grid: { color: "#eceef2" },
    afterBuildTicks: log ? keepRoundTicks : undefined,
    ticks: {
      maxRotation: 0,
      maxTicksLimit: axis.scale === "date" ? 6 : 9,
      autoSkipPadding: 12,
      precision: axis.scale === "whole" ? 0 : undefined,
      callback: (value, _, ticks) => tickText(axis, value, ticks),
    },
  };
}

function colourOf(series, place) {
  return (series.colour ?? place) % PALETTE.length;
}

function shownX(block, x) {
  return block.x.scale === "millionths" ? x / 1e6 : x;
}

function lineDatasets(block, series, place) {
  const colour = PALETTE[colourOf(series, place)];
  const points = (values) => values
    .map((y, at) => ({ x: shownX(block, series.x[at]), y }))
    .filter(({ x, y }) => canDraw(x, block.x) && canDraw(y, block.y));
  const data = points(series.y);
  const line = {
    label: series.name,
    data,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: series.mark === "points" ? 0 : 2,
    borderDash: series.mark === "dashed" ? [6, 4] : [],
    order: series.mark === "dashed" ? -1 : 0, // In front, where it hides only half of a line.
    showLine: series.mark !== "points",
    pointStyle: POINTS[colourOf(series, place) % POINTS.length],
    pointRadius: series.mark.endsWith("points") || data.length === 1 ? 3 : 0,
  };
  if (data.length === 0) return [];
  const edge = { isBand: true, showLine: true, borderWidth: 0, pointRadius: 0, pointHitRadius: 0 };
  const [lower, upper] = [points(series.lower), points(series.upper)];
  if (lower.length === 0) return [line];
  return [
    line,
    { ...edge, label: "lower bound", data: lower },
    { ...edge, label: "upper bound", data: upper, fill: "-1", backgroundColor: `${colour}40` },
  ];
}

const LANE_HEIGHT = 14;

// Draws each period as a bar in a lane of its own above the chart, and shades the first one's
// stretch of the chart, since it is the one that matters most.
function periodsPlugin(periods) {
  const afterDatasetsDraw = ({ ctx, chartArea, scales }) => {
    ctx.save();
    ctx.font = `11px ${Chart.defaults.font.family}`;
    ctx.textBaseline = "middle";
    ctx.textAlign = "right";
    periods.forEach(({ label, from, to }, lane) => {
      const left = scales.x.getPixelForValue(from);
      const width = Math.max(scales.x.getPixelForValue(to) - left, 3);
      const top = lane * LANE_HEIGHT + 2;
      ctx.fillStyle = PALETTE[lane === 0 ? 3 : 0];
      ctx.fillRect(left, top, width, LANE_HEIGHT - 5);
      ctx.fillText(label, left - 4, top + (LANE_HEIGHT - 4) / 2);
      if (lane > 0) return;
      ctx.fillStyle = `${PALETTE[3]}30`;
      ctx.fillRect(left, top, width, chartArea.bottom - top);
    });
    ctx.restore();
  };
  return { id: "periods", periods, afterDatasetsDraw };
}

function drawChart(figure, block, type, data, x, label, periods = []) {
  if (data.datasets.length === 0) return false;
  const canvas = add(add(figure, "div", "", "canvas"), "canvas");
  const lanes = periods.length * LANE_HEIGHT;
  canvas.parentNode.style.height = `calc(var(--chart-height) + ${lanes}px)`;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", `${block.title}. ${block.sentence}`);
  const filter = (item) => !data.datasets[item.datasetIndex].isBand;
  const sort = (a, b) => a.datasetIndex - b.datasetIndex;
  new Chart(canvas, {
    type,
    data,
    plugins: [periodsPlugin(periods)],
    options: {
      layout: { padding: { top: lanes } },
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: false },
      scales: { x, y: { ...scaleOptions(block.y), beginAtZero: block.y.scale === "whole" } },
      plugins: {
        legend: {
          display: block.series.length > 1,
          align: "end",
          labels: { filter, sort, usePointStyle: type !== "bar", boxWidth: 8, boxHeight: 8 },
        },
        tooltip: { callbacks: { label } },
      },
    },
  });
  return true;
}

function drawLines(figure, block) {
  const datasets = block.series.flatMap((series, place) => lineDatasets(block, series, place));
  const label = ({ dataset, raw }) =>
    `${dataset.label}: ${pointText(raw.y, block.y)} at ${pointText(raw.x, block.x)}`;
  const x = scaleOptions(block.x);
  const periods = block.periods.map(({ label, from, to }) => (
    { label, from: shownX(block, from), to: shownX(block, to) }));
  const places = datasets.flatMap(({ data }) => data.map((point) => point.x));
  places.push(...periods.map(({ to }) => to));
  const [min, max] = [Math.min(...places), Math.max(...places)];
  if (min < max) Object.assign(x, { min, max }).ticks.includeBounds = false;
  return drawChart(figure, block, "scatter", { datasets }, x, label, periods);
}

function drawBars(figure, block) {
  const datasets = block.series
    .map((series, place) => ({
      label: series.name,
      data: series.y.map((y) => (canDraw(y, block.y) ? y : null)),
      backgroundColor: PALETTE[colourOf(series, place)],
    }))
    .filter(({ data }) => data.some((y) => y !== null));
  const x = { title: { display: true, text: block.x_label }, grid: { display: false } };
  const label = ({ dataset, raw }) => `${dataset.label}: ${pointText(raw ?? 0, block.y)}`;
  return drawChart(figure, block, "bar", { labels: block.categories, datasets }, x, label);
}

function shade(share) {
  const place = share * (RAMP.length - 1);
  const at = Math.min(Math.floor(place), RAMP.length - 2);
  const mix = RAMP[at].map((from, part) => from + (RAMP[at + 1][part] - from) * (place - at));
  return `rgb(${mix.map(Math.round)})`;
}

function drawHeat(figure, block) {
  const known = block.values.flat().filter(Number.isFinite).sort((a, b) => a - b);
  if (known.length === 0) return false;
  // On a log scale, 0 is as light as the least value above it.
  const least = known.find((value) => canDraw(value, block.value)) ?? 1;
  const greatest = known[known.length - 1];
  const warp = block.value.scale === "log" ? (value) => Math.log(Math.max(value, least)) : Number;
  const shareOf = (value) => (warp(value) - warp(least)) / (warp(greatest) - warp(least) || 1);
  const text = (value) => brief(Number(value.toPrecision(2)));

  const table = add(add(figure, "div", "", "scroll"), "table");
  block.rows.forEach((name, at) => {
    const row = add(table, "tr");
    if (at === 0) add(row, "th", block.y_label).rowSpan = block.rows.length;
    add(row, "th", name);
    block.values[at].forEach((value, column) => {
      const cell = add(row, "td", value === null ? "-" : text(value));
      if (value === null) return;
      cell.title = `${block.x_label} ${block.columns[column]}, ${block.y_label} ${name}: ${value}`;
      cell.style.background = shade(shareOf(value));
      cell.style.color = shareOf(value) > 0.5 ? "#fff" : "#000";
      cell.classList.toggle("least", value === known[0]);
    });
  });
  for (const names of [block.columns, [block.x_label]]) {
    const row = add(table, "tr");
    add(row, "th").colSpan = 2;
    for (const name of names) add(row, "th", name).colSpan = block.columns.length / names.length;
  }

  const scale = block.value.scale === "log" ? " (log scale)" : "";
  const key = add(figure, "p", `${block.value.label}${scale}: ${text(known[0])}`, "key");
  add(key, "span").style.background = `linear-gradient(90deg, ${RAMP.map((c) => `rgb(${c})`)})`;
  key.append(text(greatest));
  return true;
}

function drawMatrix(figure, block) {
  const table = add(add(figure, "div", "", "scroll"), "table");
  const addName = (row, name) => {
    add(add(row, "th"), "div", name).title = name;
  };
  const heading = add(table, "tr", "", "columns");
  for (const name of ["", ...block.columns]) addName(heading, name);
  block.rows.forEach((name, at) => {
    const row = add(table, "tr");
    addName(row, name);
    [...block.cells[at]].forEach((digit, column) => {
      const cell = add(row, "td", "", digit === "1" ? "filled" : "");
      cell.title = `${name} ${digit === "1" ? "has" : "lacks"} ${block.columns[column]}`;
    });
  });
  return true;
}

function drawGrid(figure, block) {
  const table = add(add(figure, "div", "", "scroll"), "table");
  block.rows.forEach((cells, at) => {
    const row = add(table, "tr");
    for (const cell of cells) add(row, at === 0 ? "th" : "td", cell);
  });
  return true;
}

function drawReport(report) {
  const inputs = report.inputs.join(", ");
  document.title = `${report.title}: ${inputs}`;
  const header = add(document.body, "header");
  add(header, "h1", report.title);
  add(header, "p", inputs);
  const figures = add(header, "div", "", "figures");
  for (const { label, value, detail } of report.figures) {
    const card = add(figures, "div");
    add(card, "p", label);
    add(card, "strong", value === "-" ? "undefined" : value);
    add(card, "p", detail);
  }
  for (const note of report.notes) add(header, "p", note, "note");

  const main = add(document.body, "main");
  const draw = {
    lines: drawLines, bars: drawBars, heat: drawHeat, matrix: drawMatrix, grid: drawGrid,
  };
  const isChart = (block) => ["lines", "bars"].includes(block?.kind) ||
    (block?.kind === "matrix" && block.columns.length <= MOST_COLUMNS_IN_HALF);
  let startsRow = true;
  for (const [at, block] of report.blocks.entries()) {
    // Charts stand in pairs, and all else has a row to itself.
    const paired = isChart(block) && (!startsRow || isChart(report.blocks[at + 1]));
    startsRow = !(paired && startsRow);
    if (block.kind === "section") {
      add(main, "h2", block.title);
      continue;
    }
    const figure = add(main, "figure", "", block.kind);
    figure.classList.toggle("wide", !paired);
    const caption = add(figure, "figcaption");
    add(caption, "h3", block.title);
    add(caption, "p", block.sentence);
    if (!draw[block.kind](figure, block)) add(figure, "p", block.if_empty, "empty");
  }
  add(add(document.body, "footer"), "p", `Made by sgrapp ${report.version}, drawn by Chart.js.`);
}

Chart.defaults.color = "#39424e";
Chart.defaults.font.family = "system-ui, sans-serif";
drawReport(JSON.parse(document.getElementById("report").textContent));
