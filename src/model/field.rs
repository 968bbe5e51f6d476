//! The columns of a `Gebäude` tab. Reader, starter workbook and findings all name them from here.

/// A column of an input tab.
#[derive(Debug)]
pub struct Field {
    pub title: &'static str,
    pub unit: &'static str,
    /// Other spellings, separated by `|`. Case, spaces, punctuation and umlauts do not matter.
    pub aliases: &'static str,
    pub help: &'static str,
}

impl Field {
    pub fn header(&self) -> String {
        if self.unit.is_empty() {
            self.title.to_owned()
        } else {
            format!("{} [{}]", self.title, self.unit)
        }
    }

    /// For a drop-down, if this column of `Gebäude` holds words. The reader knows more spellings.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        let listed = CHOICES.iter().find(|(field, _)| *field == self).map(|(_, words)| *words);
        let words = listed.or(YES_OR_NO.contains(&self).then_some("ja|nein"));
        words.into_iter().flat_map(|words| words.split('|'))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title
    }
}

/// Declares a tab's columns as constants, and lists them in `FIELDS`.
macro_rules! fields {
    ($($name:ident $title:literal $unit:literal $aliases:literal $help:literal;)*) => {
        $(pub const $name: &$crate::model::field::Field =
            &$crate::model::field::Field { title: $title, unit: $unit, aliases: $aliases, help: $help };)*
        pub const FIELDS: &[&$crate::model::field::Field] = &[$($name),*];
    };
}
pub(crate) use fields;

/// The columns that say how much heat a building needs.
pub const DEMANDS: [&Field; 4] = [CONSUMPTION, HEAT_DEMAND, FINAL_ENERGY, CLASS];

/// The columns that end up in the letter's address, and move no total.
pub const ADDRESS: [&Field; 15] = [
    HOUSE_SUFFIX,
    SALUTATION,
    DEGREE,
    FIRST_NAME,
    NAME,
    ADDITION,
    TITLE,
    STREET,
    HOUSE_NUMBER,
    POSTCODE,
    CITY,
    POSTAL_STREET,
    POSTAL_POSTCODE,
    POSTAL_CITY,
    COUNTRY,
];

const YES_OR_NO: [&Field; 16] = [
    LET,
    OWNER_OCCUPIED,
    CHILD,
    DEFECTIVE,
    EU_HEAT_PUMP,
    LOW_DUST,
    GAS_LINE,
    GROUND,
    FUEL_STORE,
    OUTDOOR_UNIT,
    ROOF,
    LISTED,
    MUST_CONNECT,
    HARDSHIP,
    SEASONAL_PROOF,
    LETTER,
];

const CHOICES: [(&Field, &str); 7] = [
    (SALUTATION, "Frau|Herr|Familie|Eheleute"),
    (KIND, "EFH|MFH|Nichtwohngebäude"),
    (
        HEATING,
        "Gas|Gas-Brennwertkessel|Gas-Niedertemperaturkessel|Gasetagenheizung|Öl|Öl-Brennwertkessel|\
         Öl-Niedertemperaturkessel|Flüssiggas|Pellets|Hackschnitzel|Scheitholz|Luft-Wärmepumpe|\
         Sole-Wärmepumpe|Fernwärme|Nachtspeicher|Stromdirektheizung",
    ),
    (UNIT, "kWh|MWh|GJ|m³|l|kg|t|srm|rm"),
    (PRICE_UNIT, "ct/kWh|€/kWh|€/MWh|€/100 l|€/l|€/t"),
    (CLASS, "A+|A|B|C|D|E|F|G|H"),
    (EMITTERS, "Heizkörper|Niedertemperatur|Fußbodenheizung"),
];

/// A release carried these through as the user's own columns, so templates may name them under
/// `extra`.
pub const ALSO_CARRIED: [&Field; 16] = [
    LET,
    PLANT,
    CENTRALISATION,
    FLAT_BOILER,
    MEASURE,
    MEASURE_YEAR,
    NETWORK_FROM,
    HOUSE_SUFFIX,
    DEGREE,
    COMMERCIAL_AREA,
    FLOW_TEMPERATURE,
    FINAL_ENERGY,
    NAMEPLATE,
    COUNTRY,
    BUILT,
    MORE_CONSUMPTION,
];

/// Spellings that format 1 did not know. They rank last, and their columns are still carried
/// through.
pub const LATER_SPELLINGS: [(&Field, &str); 13] = [
    (STREET, "Str Hnr|Str Nr|Str Hausnr|Straße Hnr"),
    (FUEL, "Wesentl Energieträger|Wesentlicher Energieträger|Hauptenergieträger"),
    (ID, "WIE|WIE-Nr|Wirtschaftseinheit-Nr|Obj-Nr|Geb-Nr|Gebäudekennung"),
    (NAME, "Name Person|Name Eigentümer|Name Empfänger|Name Kunde"),
    (TITLE, "Name Gebäude|Name Objekt|Name Liegenschaft"),
    (
        DWELLINGS,
        "Anz WE|Anz Wohnungen|Anz Wohneinheiten|Anz Whg|Anzahl Whg|WE Anzahl|Zahl der \
         Wohnungen|Anzahl der Wohnungen",
    ),
    (
        AREA,
        "WoFl|Wfl ges|Wohnfl ges|Wohnfläche Summe|Summe Wohnfläche|Gesamtwohnfläche|NRF \
         Summe|Summe NRF|NGF Summe|Summe NGF|EBF",
    ),
    (
        HEATING_YEAR,
        "Bj Wärmeerzeuger|Bj Heizkessel|Bj Hzg|Baujahr Hzg|Baujahr Heizungsanlage|Einbaujahr \
         Heizung|Heizungsbaujahr",
    ),
    (
        CONSUMPTION,
        "Verbr|Wärmeverbr|Jahreswärme|Jahreswärmemenge|Verbrauch, Einheit je nach Brennstoff",
    ),
    (HEATING, "Hzg|Hzg-Art|Heizungs-System"),
    (FLOW_TEMPERATURE, "VL-Temp|VL-Temperatur"),
    (CLASS, "Eff-Klasse|EEK"),
    (RENT, "Ø Nettokaltmiete|Ø Kaltmiete|NKM"),
];

fields! {
    ID "ID" "" "Gebäude-ID|Objekt-ID|Objektnummer|Objekt-Nr|Gebäudenummer|Gebäude-Nr|Liegenschaftsnummer|Kennung|Kundennummer|Kunden-Nr|Wirtschaftseinheit|WE-Nr|building id|lfd Nr|laufende Nummer|laufende Nr|lfd Nummer|Nr|Nummer|No|number|#" "Eindeutige Kennung; sie wird zum Dateinamen des Briefs.";
    SALUTATION "Anrede" "" "salutation" "Herr, Frau, Familie oder leer.";
    DEGREE "Titel" "" "akademischer Titel|akad Titel|akademischer Grad" "Dr. oder Prof.; steht in Anschrift und Anrede vor dem Namen.";
    FIRST_NAME "Vorname" "" "first name" "Kann auch in Name stehen.";
    NAME "Name" "" "Nachname|Eigentümer|Eigentümerin|Kunde|Empfänger|Firma|owner|last name|customer" "Empfänger des Briefs.";
    ADDITION "Zusatz" "" "Adresszusatz|Namenszusatz|c/o" "Zweite Zeile der Anschrift.";
    TITLE "Objekt" "" "Liegenschaft|Gebäude|Bezeichnung|Gebäudename|Gebäudebezeichnung|Objektname|Objektbezeichnung|Name der Liegenschaft|property|building" "Name des Gebäudes.";
    STREET "Straße" "" "Str|Straße und Hausnummer|Straße Hausnummer|Straße und Nr|Straße Nr|Straße Hausnr|Adresse|Anschrift|street|address" "Straße und Hausnummer des Gebäudes.";
    HOUSE_NUMBER "Hausnummer" "" "Hausnr|Hnr|Hs-Nr|house number" "Falls sie nicht in Straße steht.";
    HOUSE_SUFFIX "Hausnummernzusatz" "" "Hausnr-Zusatz|Hausnummer-Zusatz|Hnr-Zusatz|Zusatz Hausnummer|Zusatz Hausnr" "Etwa a, falls es nicht in Hausnummer steht.";
    POSTCODE "PLZ" "" "Postleitzahl|postcode|postal code|zip|zip code" "Postleitzahl des Gebäudes.";
    CITY "Ort" "" "Stadt|Gemeinde|Wohnort|PLZ Ort|PLZ und Ort|city|town" "Ort des Gebäudes.";
    POSTAL_STREET "Postanschrift Straße" "" "Post Straße|Straße Post|Straße Postanschrift|Empfänger Straße|Postanschrift|postal street" "Nur, wenn der Brief an eine andere Adresse geht.";
    POSTAL_POSTCODE "Postanschrift PLZ" "" "Post PLZ|PLZ Post|PLZ Postanschrift|Empfänger PLZ|postal postcode" "Nur, wenn der Brief an eine andere Adresse geht.";
    POSTAL_CITY "Postanschrift Ort" "" "Post Ort|Ort Post|Ort Postanschrift|Empfänger Ort|postal city" "Nur, wenn der Brief an eine andere Adresse geht.";
    COUNTRY "Land" "" "Postanschrift Land|Staat|country" "Nur für einen Brief ins Ausland.";
    KIND "Gebäudetyp" "" "Gebäudeart|Haustyp|Objektart|Nutzungsart|Nutzung|Gebäudenutzung|Typ|building type|type" "EFH, MFH oder Nichtwohngebäude.";
    DWELLINGS "Wohneinheiten" "" "Anzahl WE|Anzahl Wohneinheiten|Wohnungen|Anzahl Wohnungen|dwellings|flats|units|apartments|WE" "Bestimmt den Höchstbetrag der Förderung.";
    AREA "Wohnfläche" "m²" "beheizte Wohnfläche|Wohnfl|Wfl|beheizte Fläche|Heizfläche|Nettogrundfläche|beheizte Nettogrundfläche|NGF|Nettoraumfläche|NRF|Nettofläche|Energiebezugsfläche|Bezugsfläche|Fläche|Gebäudefläche|living area|heated area|floor area|net area|net floor area|area" "Bei Nichtwohngebäuden die Nettogrundfläche.";
    COMMERCIAL_AREA "Gewerbefläche" "m²" "Gewerbefl|Fläche Gewerbe" "Neben der Wohnfläche; sie trägt ihren Teil der Kosten. Ohne Wohnfläche gilt sie als Fläche des Gebäudes.";
    USABLE_AREA "Nutzfläche" "m²" "Gebäudenutzfläche|beheizte Nutzfläche|usable area" "Aus dem Energieausweis; nicht die Fläche von Keller und Speicher.";
    BUILT "Baujahr" "" "Baujahr Gebäude|Baujahr des Gebäudes|Gebäudebaujahr|Baujahr Haus|Bj Gebäude|Bj|Baualtersklasse|Errichtungsjahr|year of construction|year built" "Des Gebäudes. Zählt für § 559f BGB, und wenn der Bedarf geschätzt wird.";
    HEATING "Heizung" "" "Heizungsart|Heizungstyp|Heizungsanlage|Heizsystem|Heiztechnologie|Heiztechnik|Heizart|Beheizung|Beheizungsart|Wärmeerzeuger|Art der Wärmeversorgung|Art der Heizung|Kesselart|Kesseltyp|Wärmeversorgung|heating|heating type|heating system" "Die heutige Heizung. Pflichtangabe.";
    FUEL "Energieträger" "" "Energieträger Wärme|Energieträger Heizung|Brennstoff|Brennstoffart|Energieart|Heizmedium|fuel|fuel type|energy source|energy carrier" "Anstelle oder als Ergänzung von Heizung.";
    HEATING_YEAR "Baujahr Heizung" "" "Baujahr der Heizung|Baujahr Kessel|Baujahr Heizkessel|Baujahr Wärmeerzeuger|Heizung Baujahr|Kesselbaujahr|Einbaujahr|Einbaudatum|Bj Heizung|Bj Kessel|boiler year|heating year" "Jahr oder Datum des Einbaus.";
    CONSUMPTION "Verbrauch" "" "Wärmeverbrauch|Jahresverbrauch|Brennstoffverbrauch|Heizenergieverbrauch|Heizungsverbrauch|Heizverbrauch|Heizenergie|Verbrauch Wärme|Verbrauch Heizung|Endenergieverbrauch Wärme|Endenergieverbrauch|Energieverbrauch|Energieverbrauch Wärme|Gasverbrauch|Erdgasverbrauch|Verbrauch Gas|Verbrauch Erdgas|Ölverbrauch|Heizölverbrauch|Verbrauch Öl|Verbrauch Heizöl|Fernwärmeverbrauch|Verbrauch Fernwärme|Pelletverbrauch|Jahreswärmeverbrauch|Heizwärmeverbrauch|Wärmemenge|Durchschnittsverbrauch|mittlerer Verbrauch|Verbrauch inkl WW|Verbrauch inkl Warmwasser|Verbrauch Heizung WW|Verbrauch Heizung und Warmwasser|Verbrauch Vorjahr|Vorjahresverbrauch|Verbrauchsmenge|Menge|Wärme|consumption|heat consumption|annual consumption|fuel consumption|quantity|heat" "Brennstoff pro Jahr laut Abrechnung. Auch als eine Spalte je Jahr.";
    MORE_CONSUMPTION "Weiterer Verbrauch" "" "" "Desselben Brennstoffs, etwa für Warmwasser. Wird zum Verbrauch addiert.";
    UNIT "Einheit" "" "Verbrauchseinheit|Mengeneinheit|Einheit Verbrauch|Maßeinheit|ME|unit" "kWh, MWh, m³, l, kg, t, srm oder rm.";
    FUEL_PRICE "Brennstoffpreis" "" "Energiepreis|Arbeitspreis|Gaspreis|Erdgaspreis|Ölpreis|Heizölpreis|Pelletpreis|Fernwärmepreis|Preis|fuel price|unit price|price" "Brutto, laut Abrechnung.";
    PRICE_UNIT "Preiseinheit" "" "Einheit Preis|Einheit Brennstoffpreis|price unit" "ct/kWh, €/kWh, €/100 l, €/t …";
    BASE_PRICE "Grundpreis" "€/a" "Grundgebühr|Jahresgrundpreis|base price|standing charge" "Brutto, laut Abrechnung.";
    HEAT_DEMAND "Wärmebedarf" "kWh/a" "Jahreswärmebedarf|Nutzwärme|Nutzwärmebedarf|heat demand" "Heizung und Warmwasser. Geht dem Verbrauch vor.";
    FINAL_ENERGY "Endenergie" "kWh/m²a" "Endenergiekennwert|Energiekennwert|Energieverbrauchskennwert|Verbrauchskennwert|Endenergiebedarf|Endenergie lt EA|Endenergie laut Energieausweis|Endenergie lt Energieausweis" "Laut Energieausweis, je m² Nutzfläche. Ersetzt mit der Fläche den Verbrauch.";
    CLASS "Effizienzklasse" "" "Energieeffizienzklasse|Energieklasse|Klasse|efficiency class|energy class" "A+ bis H. Ersetzt mit der Fläche den Verbrauch.";
    CAPACITY "Leistung" "kW" "Heizlast|Heizleistung|Anschlussleistung|Anschlusswert|Wärmeleistung|capacity|heat load" "Heizlast. Sonst aus dem Wärmebedarf geschätzt.";
    NAMEPLATE "Kesselleistung" "kW" "Nennleistung|Nennwärmeleistung|Kesselnennleistung|Leistung Kessel|Leistung Wärmeerzeuger|installierte Leistung" "Laut Typenschild. Zählt nur, wenn sonst nichts über den Bedarf bekannt ist.";
    NETWORK "Netz" "" "Wärmenetz|Netzgebiet|Preisblatt|network|heat network" "Name des Preisblatts, mehrere Tarife mit Komma dazwischen, oder kein.";
    CONNECTION_LENGTH "Anschlusslänge" "m" "Hausanschlusslänge|Länge Hausanschluss|Trassenlänge|Leitungslänge|connection length" "Von der Grundstücksgrenze bis zum Haus.";
    INDOOR_LENGTH "Innenleitung" "m" "Länge Innenleitung|indoor length|indoor pipe" "Vom Hauseintritt bis zur Station.";
    CIRCUITS "Heizkreise" "" "Anzahl Heizkreise|circuits|heating circuits" "Zahl der Heizkreise.";
    OWNER_OCCUPIED "Selbstnutzer" "" "selbstgenutzt|Selbstnutzung|Eigennutzer|Eigennutzung|owner occupied|owner occupier" "ja, wenn der Eigentümer selbst dort wohnt.";
    LET "Vermietet" "" "" "Ohne Angabe gilt ein Wohngebäude als vermietet, ein Nichtwohngebäude nicht.";
    INCOME "Haushaltseinkommen" "€" "Einkommen|zu versteuerndes Einkommen|household income|income" "Zu versteuern, pro Jahr. Für den Einkommensbonus.";
    CHILD "Kinder" "" "Kind|Kinder im Haushalt|minderjährige Kinder|children" "ja, wenn ein minderjähriges Kind im Haushalt lebt.";
    DEFECTIVE "Heizung defekt" "" "defekt|heating defective" "ja schließt den Geschwindigkeitsbonus aus.";
    EU_HEAT_PUMP "EU-Wärmepumpe" "" "EU-Ursprung|EU heat pump" "nein, wenn das Gerät nicht aus der EU käme (ab 2027).";
    LOW_DUST "Staubarm" "" "emissionsarm|low dust" "ja für einen Biomassekessel bis 2,5 mg Staub je m³.";
    EFFICIENCY "Nutzungsgrad" "%" "Jahresnutzungsgrad|Wirkungsgrad|efficiency" "Der heutigen Heizung, auf den Heizwert bezogen.";
    FULL_LOAD_HOURS "Volllaststunden" "h/a" "Vollbenutzungsstunden|VLH|full load hours" "Anstelle der Annahme.";
    EMITTERS "Heizflächen" "" "Wärmeübergabe|emitters" "Heizkörper, Niedertemperatur (bis 55 °C) oder Fußbodenheizung.";
    FLOW_TEMPERATURE "Vorlauftemperatur" "°C" "Vorlauf|Vorlauftemp|Auslegungsvorlauftemperatur|flow temperature" "Am kältesten Tag. Bestimmt die Jahresarbeitszahl einer Wärmepumpe.";
    SEASONAL_FACTOR "JAZ" "" "Jahresarbeitszahl|seasonal factor" "Jahresarbeitszahl einer Wärmepumpe in diesem Gebäude, etwa 3,4.";
    GAS_LINE "Gasanschluss" "" "Gasleitung|Gasnetz|Gasanschluss möglich|gas line|gas connection" "ja: vorhanden. nein: nicht möglich. Leer: wird bei Bedarf gebaut.";
    GROUND "Erdsonde möglich" "" "Erdsonde|Erdwärme|Erdwärme möglich|Bohrung|Bohrung möglich|borehole" "nein schließt Erd- und Grundwasser-Wärmepumpen aus.";
    FUEL_STORE "Lagerraum" "" "Lager|Lager möglich|Lagerraum vorhanden|Pelletlager|Brennstofflager|fuel store" "nein schließt Holz und Öl aus. Geraten wird dazu nur bei ja, oder wo heute Öl oder Holz lagert.";
    OUTDOOR_UNIT "Außengerät möglich" "" "Außengerät|Außeneinheit|outdoor unit" "nein schließt Luft-Wärmepumpen aus.";
    ROOF "Solardach" "" "Dach geeignet|Solar möglich|roof" "nein schließt Solarthermie und PV aus.";
    EXCLUDED "Ausschluss" "" "ausgeschlossen|Ausschlüsse|Ausgeschlossene Optionen|exclude|excluded" "Kennungen oder Namen von Optionen, mit Komma getrennt.";
    OPTIONS "Optionen" "" "options" "Standard, alle, eigene oder eine Liste von Kennungen.";
    LISTED "Denkmalschutz" "" "Denkmal|Baudenkmal|denkmalgeschützt|Erhaltungssatzung|listed|listed building" "ja, wenn öffentliches Recht eine Sanierung verhindert.";
    MUST_CONNECT "Anschlusszwang" "" "Anschluss- und Benutzungszwang|compulsory connection" "ja, wenn öffentliches Recht die Wärmeversorgung vorgibt.";
    HARDSHIP "Härtefall" "" "hardship" "ja, wenn § 5d CO2KostAufG greift. nein für ein Zweifamilienhaus in einem angespannten Wohnungsmarkt.";
    CO2_FACTOR "CO2-Faktor" "g/kWh" "CO2-Faktor Fernwärme|CO2 factor" "Laut Fernwärmerechnung. Für die CO₂-Kostenaufteilung.";
    OTHER_COSTS "Betriebskosten Heizung" "€/a" "Heizungsbetriebskosten|Heiznebenkosten|other heating costs" "Umgelegte Kosten ohne Brennstoff: Wartung, Strom, Schornsteinfeger.";
    RENT "Kaltmiete" "€/m²" "Nettokaltmiete|Miete|rent" "Pro Monat. Für die Kappungsgrenze.";
    EARLIER_INCREASES "Frühere Umlagen" "€/m²" "Mieterhöhungen|Modernisierungsumlagen|earlier increases" "Modernisierungsumlagen der letzten sechs Jahre ohne Heizung, pro Monat.";
    MAINTENANCE_SHARE "Erhaltungsanteil" "%" "Instandhaltungsanteil|ersparte Erhaltung|maintenance share" "Teil der Kosten, der nur Erhaltung ist. Für § 559 BGB.";
    SEASONAL_PROOF "JAZ-Nachweis" "" "Nachweis JAZ|seasonal proof" "nein, wenn der Nachweis nach § 559f BGB fehlen wird.";
    PLANT "Heizzentrale" "" "Heizhaus|Versorgung über|versorgt über|versorgt durch|versorgt von|mitversorgt von" "Für Gebäude mit gemeinsamer Heizung: ihr Name, oder die ID der Zeile, in der sie steht.";
    CENTRALISATION "Zentralisierung" "€/Wohnung" "Zentralisierungskosten" "Bei Etagenheizung: Steigleitungen und Anschlüsse, brutto. Dafür gibt es keinen Standardwert.";
    FLAT_BOILER "Etagengerät" "€/Wohnung" "Kosten Etagengerät" "Bei Etagenheizung: ein neues Gerät mit Einbau, brutto.";
    MEASURE "Maßnahme" "" "geplante Maßnahme" "Legt im Plan die Option fest, etwa Pelletkessel.";
    MEASURE_YEAR "Maßnahmenjahr" "" "Jahr der Maßnahme|Umsetzungsjahr" "Legt im Plan das Jahr fest.";
    NETWORK_FROM "Netz ab" "" "Fernwärme ab|Wärmenetz ab|Nahwärme ab" "Ab diesem Jahr liegt das Wärmenetz vor dem Haus.";
    LETTER "Brief" "" "Anschreiben|anschreiben|Brief senden|letter" "nein: kein Brief für dieses Gebäude.";
}
