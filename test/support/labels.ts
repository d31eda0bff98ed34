/** Labels of 25 MC14543BDR2G, as scanners send them. Their numbers are made up. */
const FIELDS = ["K4711", "1PMC14543BDR2G", "Q25", "1TAB1234", "9D2450"];
const ecia = (opening, separator, ending = "") => `${opening}06${separator}${FIELDS.join(separator)}${ending}`;

export const ECIA_LABELS = {
  "as it is printed": ecia("[)>\x1e", "\x1d", "\x1e\x04"),
  "from an old Mouser bag, without its trailer": ecia(">[)>", "\x1d", "\x1d1VN/T"),
  "with pictures for its separators": ecia("[)>␞", "␝", "␞"),
  "with private characters for them": ecia("[)>\x1e", "\uf70b"),
  "with the Ctrl key lost": ecia("[)>^", "]", "^d"),
  "as code page 437 draws it": ecia("[)>▲", "↔", "↔▲♦"),
  "with a short header too": ecia("[)▲", "↔", "↔▲"),
};

export const LABELS = {
  ...ECIA_LABELS,
  lcsc: "{pbn:PICK2401010001,on:GB2401010002,pc:C12345,pm:MC14543BDR2G,qty:25,mc:,cc:1,pdi:7654321,hp:null,wc:JS}",
  tme: "QTY:25 PN:MC14543BDG PO:2000002/3 CPO:4711 MFR:ON SEMICONDUCTOR MPN:MC14543BDR2G RoHS https://www.tme.eu/details/MC14543BDG",
  tmeDataMatrix: "PMC14543BDG 1PMPNMC14543BDR2G Q25 K2000002/3",
};

/** Through a German keyboard layout, cut short, and of other shops. */
export const UNREADABLE_LABELS = [
  "ü=:06+K4711+1PMC14543BDR2G+Q25+1TAB1234",
  "ÜpbnÖPICK2401010001,onÖGB2401010002,pcÖC12345,pmÖMC14543BDR2G,qtzÖ25,mcÖ*",
  "QTZÖ25 PNÖMC14543BDG POÖ2000002-3 MFRÖONSEMI",
  "{pbn:PICK2401010001,on:GB2401010002,pc:C12",
  "https://shop.example/p/12345",
  '{"sku":"A-1234","part":"CD4543BE","count":25}',
  "order=881;item=CD4543BE;pcs=25",
  "QTY:25",
  "Quantity 2500 pcs",
];
