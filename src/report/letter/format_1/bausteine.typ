// Farben, Absätze, Tabellen und Diagramme für brief.typ. In einer eigenen Datei liest Typst sie
// nur einmal je Lauf.

#let accent = rgb("#1d3f66")
#let muted = rgb("#56616e")
#let rule-colour = rgb("#c9d1da")
#let tint = rgb("#e9eff6")
#let cost-colours = (accent, rgb("#7f9cbd"), rgb("#e0a030"), rgb("#6b6b6b"))
#let line-colours = (accent, rgb("#a86a00"), rgb("#6b6b6b"))

#let margin = (left: 25mm, right: 20mm, top: 18mm, bottom: 24mm)

// Von den Textstücken eines Absatzes ist jedes zweite fett.
#let runs(parts) = for (index, part) in parts.enumerate() {
  if calc.odd(index) { text(weight: "bold", part) } else { part }
}
#let paragraphs(blocks) = for block in blocks {
  if "items" in block { list(..block.items.map(runs)) } else { par(runs(block.text)) }
}
#let plain(blocks, default) = blocks.map(block => block.at("text", default: ()).join()).join("\n", default: default)

// Setzt an eine Stelle der ersten Seite, gemessen von ihrer linken oberen Ecke.
#let at(x, y, body) = place(top + left, dx: x - margin.left, dy: y - margin.top, body)

// Verkleinert nur, was sonst nicht in sein Feld passt. Zeilen bis zur Länge roomy passen immer.
#let fitted(lines, width, height, sizes, roomy) = {
  let at-size(size) = block(width: width, text(size: size, lines.join(linebreak())))
  if lines.all(line => line.len() <= roomy) { return at-size(sizes.first()) }
  context {
    let size = sizes.find(size => measure(at-size(size)).height <= height)
    assert(size != none, message: "Die Anschrift oder der Absender ist zu lang für das Fenster.")
    at-size(size)
  }
}

// Zeilen in festem Abstand, die sich mit einer Zeichnung decken.
#let column(lines, pitch) = {
  set text(top-edge: pitch * 0.68, bottom-edge: pitch * -0.32)
  set par(leading: 0pt)
  lines.join(linebreak())
}

#let legend(groups) = text(size: 8pt, groups.enumerate().map(((group, name)) => {
  text(fill: cost-colours.at(group), "■ ") + name
}).join("    "))

#let cost-chart(chart) = {
  let (pitch, left, width) = (5.2mm, 66mm, 39mm)
  let rows = chart.rows
  let bars(group) = curve(stroke: 0.68 * pitch + cost-colours.at(group), ..for (index, row) in rows.enumerate() {
    let y = (index + 0.5) * pitch
    (curve.move((row.marks.at(group) * width, y)), curve.line((row.marks.at(group + 1) * width, y)))
  })
  let figures(index) = column((text(fill: muted, chart.titles.at(index)),) + rows.map(row => row.figures.at(index)), pitch)
  set text(size: 9pt)
  block(width: 100%, height: (rows.len() + 2) * pitch, {
    place(dy: pitch, rect(width: 100%, height: pitch, fill: tint))
    place(dx: 1mm, dy: pitch, column(rows.map(row => if row.name.len() > 38 { text(size: 7.3pt, row.name) } else { row.name }), pitch))
    for group in range(chart.groups.len()) { place(dx: left, dy: pitch, bars(group)) }
    place(right, dx: -41mm, text(weight: "bold", figures(0)))
    place(right, dx: -21mm, figures(1))
    place(right, dx: -1mm, figures(2))
    place(bottom, dx: left, dy: -1mm, legend(chart.groups))
  })
}

#let course-axes(levels, years, left, width, height) = {
  let step = height / (levels.len() - 1)
  place(dx: left, dy: 1.5mm, curve(stroke: 0.4pt + rule-colour, ..for level in range(levels.len()) {
    (curve.move((0mm, level * step)), curve.line((width, level * step)))
  }))
  place(right, dx: left - 166.5mm, dy: 1.5mm - step * 0.6, column(levels, step))
  for tick in years { place(bottom, dx: left + tick.at * width - 3mm, tick.name) }
}

#let course-chart(chart) = {
  let (left, width, height) = (19mm, 84mm, 36mm)
  set text(size: 8pt)
  block(width: 100%, height: height + 6mm, {
    course-axes(chart.levels, chart.years, left, width, height)
    for (index, line) in chart.lines.enumerate() {
      let step = width / (line.heights.len() - 1)
      let (first, ..rest) = for (year, y) in line.heights.enumerate() { ((year * step, (1 - y) * height),) }
      let colour = line-colours.at(index)
      let stroke = (paint: colour, thickness: 1.2pt, dash: (none, (5pt, 1.5pt), (1.5pt, 1.5pt)).at(index))
      place(dx: left, dy: 1.5mm, curve(
        stroke: stroke, curve.move(first), ..rest.map(curve.line),
        curve.move((width + 3mm, index * 13mm + 1mm)), curve.line((width + 8mm, index * 13mm + 1mm)),
      ))
      place(dx: left + width + 9mm, dy: 1.5mm + index * 13mm, block(width: 53mm, text(fill: colour, line.name + "\n" + line.total)))
    }
  })
}

// Für Vorleseprogramme zählt die Beschreibung, nicht die Zeichnung.
#let picture(chart, draw) = figure(alt: chart.description, kind: image, numbering: none, align(left, pdf.artifact(draw(chart))))

// Die erste Spalte ist Text, alle weiteren sind Beträge. Die Spalte strong ist fett.
#let amounts(content, widths, strong) = {
  set text(size: 9pt)
  let bold(cell) = text(weight: "bold", cell)
  // Eine feste Höhe spart das Messen, verträgt aber keinen Umbruch. Text kann breiter sein als Ziffern.
  let columns = (165mm - widths.sum(),) + widths
  let rooms = columns.enumerate().map(((index, width)) => (width - 2.4mm) / if index == 0 { 2.2mm } else { 1.65mm })
  let height(cells) = if cells.zip(rooms).all(((cell, room)) => cell.len() <= room) { 5.2mm } else { auto }
  table(
    columns: columns,
    rows: (auto,) + content.rows.map(row => height(row.cells)),
    align: (left,) + (right,) * widths.len(),
    inset: (x: 1.2mm, y: 1.5mm),
    stroke: none,
    fill: (_, y) => if y > 0 and content.rows.at(y - 1).is_sum { tint },
    table.header(..content.titles.map(bold)),
    table.hline(stroke: 0.5pt + accent),
    ..for row in content.rows {
      for (index, cell) in row.cells.enumerate() {
        (if cell == "" { none } else if index == strong or row.is_sum and index == 0 { bold(cell) } else { cell },)
      }
    },
  )
}
