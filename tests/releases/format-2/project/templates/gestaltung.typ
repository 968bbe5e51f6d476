// Farben, Absätze, Tabellen und Diagramme für brief.typ. In einer eigenen Datei liest Typst sie
// nur einmal je Lauf.

// Farbe und Briefpapier aus dem Blatt Absender.
#let style = json("briefkopf.json")
#let has-letterhead = style.preprinted or style.letterhead != none

#let colour = rgb(if style.colour == none { "#1d3f66" } else { style.colour })
// Schrift in einer hellen Hausfarbe wäre nicht zu lesen.
#let accent = {
  let (lightness, a, b, _) = oklab(colour).components()
  if lightness > 52% { rgb(oklab(52%, a * (52% / lightness), b * (52% / lightness))) } else { colour }
}
#let tint = colour.lighten(91%)
#let muted = rgb("#4a535e")
#let pale = rgb("#b4bcc6")
#let line-colours = (accent, black, rgb("#6b6b6b"))

// Briefpapier trägt unten meist Bankverbindung und Register.
#let margin = (left: 25mm, right: 20mm, top: 16mm, bottom: if has-letterhead { 28mm } else { 21mm })
#let body-width = 210mm - margin.left - margin.right

// Von den Textstücken eines Absatzes ist jedes zweite fett.
#let runs(parts) = for (index, part) in parts.enumerate() {
  if calc.odd(index) { text(weight: "bold", part) } else { part }
}
#let paragraphs(blocks) = for (index, part) in blocks.enumerate() {
  if "items" in part {
    block(above: 0.6em, list(..part.items.map(item => par(runs(item)))))
  } else if "items" in blocks.at(index + 1, default: (:)) {
    block(sticky: true, par(runs(part.text)))
  } else {
    par(runs(part.text))
  }
}
#let plain(blocks, default) = blocks.filter(part => "text" in part).map(part => part.text.join()).join("\n", default: default)
#let items(blocks) = blocks.map(part => part.at("items", default: ())).join(default: ())

// Etwa so viele Zeilen brauchen die Absätze. Schätzen ist viel schneller als Messen.
#let line-count(blocks, per-line) = blocks.map(part => part.at("items", default: (part.at("text", default: ()),))).join(default: ()).map(
  parts => calc.ceil(parts.map(str.len).sum() / per-line) + 0.4,
).sum(default: 0)

// Setzt an eine Stelle der Seite, gemessen von ihrer linken oberen Ecke.
#let at(x, y, body) = place(top + left, dx: x - margin.left, dy: y - margin.top, body)

// Verkleinert nur, was sonst nicht in sein Feld passt. Zeilen bis zur Länge roomy passen immer.
#let fitted(lines, width, height, sizes, roomy) = {
  let at-size(size) = block(width: width, text(size: size, lines.join(linebreak())))
  if lines.len() <= 5 and lines.all(line => line.len() <= roomy) { return at-size(sizes.first()) }
  context {
    let size = sizes.find(size => measure(at-size(size)).height <= height)
    assert(size != none, message: "Die Anschrift oder der Absender ist zu lang für das Fenster.")
    at-size(size)
  }
}

// Im Anschriftfeld bleiben 53 bis 66 mm für die Frankierung frei.
#let window(lines) = at(25mm, 67mm, {
  set par(leading: 0.42em)
  fitted(lines, 78mm, 22mm, (10pt, 9pt, 8pt, 7pt, 6pt), 32)
})

// Zeilen in festem Abstand, die sich mit einer Zeichnung decken.
#let column(lines, pitch) = {
  set text(top-edge: pitch * 0.72, bottom-edge: pitch * -0.28)
  set par(leading: 0pt)
  lines.join(linebreak())
}

#let key-figures(blocks) = if items(blocks) != () {
  let field(parts) = {
    let part(index) = parts.at(index, default: "").trim()
    part(0)
    linebreak()
    text(size: 15pt, weight: "bold", fill: accent, part(1))
    linebreak()
    text(size: 9pt, part(2))
  }
  block(width: 100%, fill: tint, inset: (x: 3.5mm, y: 3mm), radius: 1mm, breakable: false, above: 4mm, below: 3.5mm, {
    set text(size: 10pt)
    set par(leading: 1.9mm, spacing: 2.8mm)
    par(text(weight: "bold", plain(blocks, "")))
    grid(columns: (1.15fr,) + (1fr,) * (items(blocks).len() - 1), column-gutter: 4mm, ..items(blocks).map(field))
  })
}

#let callout(blocks) = if blocks != () {
  block(width: 100%, stroke: (left: 1mm + accent), inset: (left: 3mm, y: 1mm), below: 5mm, paragraphs(blocks))
}

#let cost-chart(chart) = {
  let (pitch, start, width) = (4.8mm, 68mm, 50mm)
  let rows = chart.rows
  let weighted(row, words) = if row.is_featured { text(weight: "bold", words) } else { words }
  let name(row) = weighted(row, if row.name.len() > 37 { text(size: 7.3pt, row.name) } else { row.name })
  let figures(index) = column((text(fill: muted, chart.titles.at(index)),) + rows.map(row => weighted(row, row.figures.at(index))), pitch)
  set text(size: 9.5pt)
  block(width: 100%, height: (rows.len() + 1) * pitch, {
    place(column((text(fill: muted, chart.title),) + rows.map(name), pitch))
    for (index, row) in rows.enumerate() {
      let fill = if row.is_featured { colour } else { pale }
      place(dx: start, dy: (index + 1.18) * pitch, rect(width: row.length * width, height: 0.64 * pitch, fill: fill))
    }
    place(right, dx: -26mm, figures(0))
    place(right, figures(1))
  })
}

#let course-chart(chart) = {
  let (start, width, height) = (19mm, 72mm, 25mm)
  let step = height / (chart.levels.len() - 1)
  set text(size: 8.5pt)
  block(width: 100%, height: height + 6mm, {
    place(dx: start, dy: 1.5mm, curve(stroke: 0.3pt + pale, ..for level in range(chart.levels.len()) {
      (curve.move((0mm, level * step)), curve.line((width, level * step)))
    }))
    place(right, dx: start - body-width - 1.5mm, dy: 1.5mm - step * 0.6, column(chart.levels, step))
    for tick in chart.years { place(bottom, dx: start + tick.at * width - 3mm, tick.name) }
    for (index, line) in chart.lines.enumerate() {
      let (first, last) = line.heights.map(level => (1 - level) * height)
      let paint = line-colours.at(index)
      let stroke = (paint: paint, thickness: (1.6pt, 1pt, 1pt).at(index), dash: (none, (5pt, 2pt), (1pt, 1.5pt)).at(index))
      let legend = index * 9.5mm + 1mm
      place(dx: start, dy: 1.5mm, curve(
        stroke: stroke, curve.move((0mm, first)), curve.line((width, last)),
        curve.move((width + 5mm, legend)), curve.line((width + 11mm, legend)),
      ))
      place(dx: start + width + 13mm, dy: 0.5mm + legend, block(width: 61mm, {
        set par(leading: 0.4em)
        (if line.name.len() > 40 { text(size: 7pt, line.name) } else { line.name }) + "\nrund " + line.total
      }))
    }
  })
}

// Für Vorleseprogramme zählt die Beschreibung, nicht die Zeichnung.
#let picture(chart, draw) = figure(alt: chart.description, kind: image, numbering: none, align(left, pdf.artifact(draw(chart))))

// Die ersten words Spalten sind Text, alle weiteren sind Beträge. Die Spalte strong ist fett.
#let amounts(content, widths, strong, words: 1) = {
  set text(size: 9pt)
  let bold = text.with(weight: "bold")
  let is-sum = (false,) + content.rows.map(row => row.is_sum)
  // Eine feste Höhe spart das Messen, verträgt aber keinen Umbruch. Text kann breiter sein als Ziffern.
  let columns = (body-width - widths.sum(),) + widths
  let rooms = columns.enumerate().map(((index, width)) => (width - 2.4mm) / if index < words { 2.2mm } else { 1.65mm })
  let height(cells) = if cells.zip(rooms).all(((cell, room)) => cell.len() <= room) { 4.8mm } else { auto }
  table(
    columns: columns,
    rows: (auto,) + content.rows.map(row => height(row.cells)),
    align: (left,) * words + (right,) * (columns.len() - words),
    inset: (x: 1.2mm, y: 1.3mm),
    stroke: none,
    fill: (_, y) => if is-sum.at(y) { tint },
    table.header(..content.titles.map(bold)),
    table.hline(stroke: 0.5pt + accent),
    ..for row in content.rows {
      for (index, cell) in row.cells.enumerate() {
        (if cell == "" { none } else if index == strong or row.is_sum and index == 0 { bold(cell) } else { cell },)
      }
    },
  )
}

#let offer-table(offer) = amounts(offer, (60mm, 25mm, 23mm), 2)
#let options-table(options) = amounts(options, (21mm, 23mm, 20mm, 22mm, 16mm), 1)

#let blank-lines(labels) = for label in labels {
  block(width: 100%, above: 14mm, stroke: (top: 0.5pt + muted), inset: (top: 1.5mm), text(size: 9pt, fill: muted, runs(label)))
}
