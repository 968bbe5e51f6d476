// Das Layout beider Briefe: DIN 5008, Form B. Alle Texte kommen als Daten aus daten.json;
// docs/templates.md beschreibt sie. Den Wortlaut ändern Sie in den .txt-Dateien.

#let accent = rgb("#1d3f66")
#let muted = rgb("#56616e")
#let rule-colour = rgb("#c9d1da")
#let tint = rgb("#e9eff6")
#let cost-colours = (accent, rgb("#7f9cbd"), rgb("#e0a030"), rgb("#6b6b6b"))
#let line-colours = (accent, rgb("#c07c00"), rgb("#6b6b6b"))

#let data = json("daten.json")
#let sender = data.sender

#set document(title: data.title, author: sender.company, date: datetime.today())
#set text(font: "Liberation Sans", size: 9.5pt, lang: "de")
#set par(leading: 0.56em, spacing: 0.95em, linebreaks: "simple")
#set list(spacing: 0.56em, body-indent: 0.45em)
#show heading: set text(size: 11pt, fill: accent)
#show heading: set block(above: 0pt, below: 1em)

// Ränder bleiben frei und Falzmarken fehlen, damit Hybridpost-Dienste den Brief annehmen.
#set page(
  paper: "a4",
  margin: (left: 25mm, right: 20mm, top: 18mm, bottom: 24mm),
  footer-descent: 5mm,
  footer: text(size: 7pt, fill: muted, data.footer.join(linebreak())),
)

// Ein Abschnitt des Wortlauts: Absätze und Listen aus Textstücken, von denen jedes zweite fett ist.
#let runs(parts) = for (index, part) in parts.enumerate() {
  if calc.odd(index) { text(weight: "bold", part) } else { part }
}
#let section(name) = for block in data.text.at(name, default: ()) {
  if "items" in block { list(..block.items.map(runs)) } else { par(runs(block.text)) }
}
#let phrase(name) = data.text.at(name, default: ()).map(block => block.at("text", default: ()).join()).join(" ")

// Setzt an eine Stelle der ersten Seite, gemessen von ihrer linken oberen Ecke.
#let at(x, y, body) = place(top + left, dx: x - 25mm, dy: y - 18mm, body)

// Zeilen in festem Abstand, die sich mit einer Zeichnung decken.
#let column(lines, pitch) = {
  set text(top-edge: pitch * 0.68, bottom-edge: pitch * -0.32)
  set par(leading: 0pt)
  lines.join(linebreak())
}

// Verkleinert nur, was sonst nicht in sein Feld passt.
#let fitted(lines, width, height, sizes, roomy) = {
  let at-size(size) = block(width: width, text(size: size, lines.join(linebreak())))
  if lines.all(line => line.len() <= roomy) { return at-size(sizes.first()) }
  context {
    let size = sizes.find(size => measure(at-size(size)).height <= height)
    assert(size != none, message: "Die Anschrift oder der Absender ist zu lang für das Fenster.")
    at-size(size)
  }
}

#let cost-chart(chart) = {
  let (pitch, left, width) = (4.7mm, 57mm, 43mm)
  let rows = chart.rows
  let bars(group) = curve(
    fill: cost-colours.at(group),
    ..rows.enumerate().map(((index, row)) => {
      let (from, to) = (row.marks.at(group) * width, row.marks.at(group + 1) * width)
      let (top, bottom) = ((index + 0.16) * pitch, (index + 0.84) * pitch)
      (curve.move((from, top)), curve.line((to, top)), curve.line((to, bottom)), curve.line((from, bottom)), curve.close(mode: "straight"))
    }).flatten(),
  )
  let figures(index) = column((text(fill: muted, chart.titles.at(index)),) + rows.map(row => row.figures.at(index)), pitch)
  set text(size: 8.5pt)
  block(width: 100%, height: (rows.len() + 2) * pitch, {
    place(dy: pitch, rect(width: 100%, height: pitch, fill: tint))
    place(dy: pitch, column(rows.map(row => row.name), pitch))
    for group in range(chart.groups.len()) { place(dx: left, dy: pitch, bars(group)) }
    place(right, dx: -41mm, text(weight: "bold", figures(0)))
    place(right, dx: -20mm, figures(1))
    place(right, figures(2))
    place(bottom, dx: left, text(size: 7.5pt, chart.groups.enumerate().map(((group, name)) => {
      text(fill: cost-colours.at(group), "■ ") + name
    }).join("    ")))
  })
}

#let course-chart(chart) = {
  let (left, width, height) = (17mm, 88mm, 27mm)
  let step = height / (chart.levels.len() - 1)
  set text(size: 7.5pt)
  block(width: 100%, height: height + 6mm, {
    place(dx: left, dy: 1.5mm, curve(
      stroke: 0.4pt + rule-colour,
      ..range(chart.levels.len()).map(level => (curve.move((0mm, level * step)), curve.line((width, level * step)))).flatten(),
    ))
    place(right, dx: left - 166.5mm, dy: 1.5mm - step * 0.6, column(chart.levels, step))
    for (index, line) in chart.lines.enumerate() {
      let points = line.heights.enumerate().map(((year, y)) => (year / (line.heights.len() - 1) * width, (1 - y) * height))
      place(dx: left, dy: 1.5mm, curve(
        stroke: (paint: line-colours.at(index), thickness: 1.2pt, dash: (none, (5pt, 1.5pt), (1.5pt, 1.5pt)).at(index)),
        curve.move(points.first()), ..points.slice(1).map(curve.line),
      ))
      place(dx: left + width + 4mm, dy: 1mm + index * 9mm, text(fill: line-colours.at(index), weight: "bold", line.name) + linebreak() + line.total)
    }
    for tick in chart.years { place(bottom, dx: left + tick.at * width - 3mm, tick.name) }
  })
}

// Für Vorleseprogramme zählt die Beschreibung, nicht die Zeichnung.
#let picture(chart, draw) = figure(alt: chart.description, kind: image, numbering: none, align(left, pdf.artifact(draw(chart))))

// Die erste Spalte ist Text, alle weiteren sind Beträge.
#let amounts(content, widths) = {
  set text(size: 8.5pt)
  let bold(cells) = cells.map(cell => text(weight: "bold", cell))
  let sums = content.rows.enumerate().filter(((_, row)) => row.is_sum).map(((index, _)) => index + 1)
  table(
    columns: widths,
    align: (left,) + (right,) * (widths.len() - 1),
    inset: (x: 1.2mm, y: 1.15mm),
    stroke: none,
    fill: (_, y) => if y in sums { tint },
    table.header(..bold(content.titles)),
    table.hline(stroke: 0.5pt + accent),
    ..content.rows.map(row => if row.is_sum { bold(row.cells) } else { row.cells }).flatten(),
  )
}

// Briefkopf
#if sender.logo != none {
  at(125mm, 14mm, box(width: 65mm, height: 24mm, align(right + horizon, image(sender.logo, height: 100%, width: auto, fit: "contain", alt: "Logo"))))
}
#at(25mm, 22mm, block(width: 95mm, text(size: if sender.company.len() > 70 { 10pt } else { 15pt }, weight: "bold", fill: accent, sender.company)))

// Anschriftfeld: Absender bis 53 mm, frei für die Frankierung bis 66 mm, Anschrift bis 90 mm.
#at(25mm, 46.5mm, fitted((data.return_address,), 78mm, 6.2mm, (7pt, 6pt, 5pt), 110))
#at(25mm, 66.5mm, { set par(leading: 0.42em); fitted(data.address, 78mm, 23mm, (10pt, 9pt, 8pt, 7pt, 6pt), 32) })

// Informationsblock
#at(125mm, 50mm, block(width: 65mm, text(size: 8.5pt, data.references.map(((name, value)) => text(fill: muted, name + ": ") + value).join(linebreak()))))

#v(87.5mm)
#heading(phrase("betreff"))
#section("anrede")
#section("ergebnis")
#picture(data.costs, cost-chart)
#section("einordnung")

#block(breakable: false, {
  section("gruss")
  if sender.signature != none { image(sender.signature, height: 11mm, alt: "Unterschrift") } else if sender.signer != "" { v(6mm) }
  par(data.signature.join(linebreak()))
})

// Die Anlage beginnt auf einer neuen Seite, außer der Brief selbst reicht schon auf die zweite.
#block(height: 150mm, breakable: false, above: 10mm, below: 0pt)
#v(-150mm)
#heading(phrase("anlage"))
#if data.offer != none {
  amounts(data.offer, (1fr, 27mm, 33mm, 23mm, 25mm))
} else {
  amounts(data.options, (1fr, 21mm, 25mm, 15mm, 15mm, 15mm, 21mm))
}

#set text(size: 8.5pt)
#section("angebotshinweise")
#v(1mm)
#block(breakable: false, { section("verlauf"); picture(data.course, course-chart) })
#section("mieter")
#section("annahmen")
