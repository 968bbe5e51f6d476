// Das Layout beider Briefe: DIN 5008, Form B. Alle Texte kommen als Daten aus daten.json;
// docs/templates.md beschreibt sie. Den Wortlaut ändern Sie in den .txt-Dateien, die Farben in
// bausteine.typ.

#import "bausteine.typ": *

#let data = json("daten.json")
#let sender = data.sender
#let section(name) = paragraphs(data.text.at(name, default: ()))
#let title(name) = heading(plain(data.text.at(name, default: ()), data.title))

#set document(title: data.title, author: sender.company, date: datetime.today())
#set text(font: "Briefschrift", size: 10pt, lang: "de", kerning: false)
#set par(leading: 0.56em, spacing: 1.05em, linebreaks: "simple")
#set list(spacing: 0.56em, body-indent: 0.45em)
#show heading: set text(size: 11pt, fill: accent)
#show heading: set block(above: 0pt, below: 1.1em)

// Ränder bleiben frei und Falzmarken fehlen, damit Hybridpost-Dienste den Brief annehmen.
#set page(
  paper: "a4",
  margin: margin,
  footer-descent: 5mm,
  footer: text(size: 7pt, fill: muted, data.footer.join(linebreak())),
)

// Briefkopf
#if sender.logo != none {
  at(125mm, 14mm, box(width: 65mm, height: 24mm, align(right + horizon, image(sender.logo, height: 100%, fit: "contain", alt: "Logo"))))
}
#at(25mm, 22mm, block(width: 95mm, text(size: if sender.company.len() > 70 { 10pt } else { 15pt }, weight: "bold", fill: accent, sender.company)))

// Anschriftfeld: Absender bis 53 mm, frei für die Frankierung bis 66 mm, Anschrift bis 90 mm.
#at(25mm, 46.5mm, fitted((data.return_address,), 78mm, 6.2mm, (7pt, 6pt, 5pt), 110))
#at(25mm, 67mm, { set par(leading: 0.42em); fitted(data.address, 78mm, 22mm, (10pt, 9pt, 8pt, 7pt, 6pt), 32) })

// Informationsblock
#at(125mm, 50mm, block(width: 65mm, text(size: 9pt, data.references.map(pair => pair.join(": ")).join("\n"))))

#v(88mm)
#title("betreff")
#section("anrede")
#section("ergebnis")
#picture(data.costs, cost-chart)

// Der Gruß steht nie allein auf der nächsten Seite.
#block(sticky: true, section("einordnung"))

#block(breakable: false, {
  section("gruss")
  if sender.signature != none { image(sender.signature, height: 11mm, alt: "Unterschrift") } else if sender.signer != "" { v(6mm) }
  par(data.signature.join(linebreak()))
})

// Die Anlage beginnt auf einer neuen Seite, außer der Brief selbst reicht schon auf die zweite.
#block(height: 150mm, breakable: false, above: 10mm, below: 0pt)
#v(-150mm)
#block(below: 3mm, text(size: 8pt, fill: muted, data.annex))
#title("anlage")
#if data.offer != none {
  amounts(data.offer, (57mm, 26mm, 24mm), 2)
} else {
  amounts(data.options, (20mm, 20mm, 15mm, 14mm, 15mm, 21mm), 1)
}

#set text(size: 9pt)
#section("angebotshinweise")
#v(2mm)
#block(breakable: false, { section("verlauf"); picture(data.course, course-chart) })
#v(2mm)
#section("mieter")
#section("annahmen")
