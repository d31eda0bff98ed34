/** Labels of 25 MC14543BDR2G, as scanners send them. Their numbers are made up. */
const FIELDS = ["K4711", "1PMC14543BDR2G", "Q25", "1TAB1234", "9D2450"];
const ecia = (opening, separator, ending = "") => `${opening}06${separator}${FIELDS.join(separator)}${ending}`;

export const ECIA_LABELS = {
  "as it is printed": ecia("[)>\x1e", "\x1d", "\x1e\x04"),
  "from an old Mouser bag, without its trailer": ecia(">[)>", "\x1d", "\x1d1VN/T"),
  "with pictures for its separators": ecia("[)>␞", "␝", "␞"),
  "with private characters for them": ecia("[)>\x1e", "\uf70b", "\x1e"),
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

export const eciaLabel = (...fields) => `[)>\x1e06\x1d${fields.join("\x1d")}\x1e\x04`;
const withoutEndMark = (label) => label.slice(0, -2);

/** One label of each layout, with what is printed on it. */
export const PRINTED_LABELS = {
  "a broker's": {
    text: eciaLabel("K4711", "1PMC14543BDR2G", "Q250", "1TAB1234", "9D2450", "4LPH", "1VON Semiconductor"),
    fields: {
      part: "MC14543BDR2G",
      maker: "ON Semiconductor",
      quantity: 250,
      lotCode: "AB1234",
      dateCode: "2450",
      purchaseOrder: "4711",
    },
  },
  "Digi-Key's": {
    text: withoutEndMark(
      eciaLabel(
        ..."P 1PHEF4543BT,653 30P1727-0001-1-ND K4712 1K80000001 10K90000001 9D241210 1TTW4410".split(" "),
        ..."11K1 4LTH Q100 11ZPICK 12Z1000001 13Z999999 20Z000000".split(" "),
      ),
    ),
    fields: { part: "HEF4543BT,653", quantity: 100, lotCode: "TW4410", dateCode: "241210", purchaseOrder: "4712" },
  },
  "Mouser's": {
    text: `>${withoutEndMark(eciaLabel("K4713", "14K002", "1PCD4543BE", "Q40", "11K070000001", "4LMY", "1VTexas Instruments"))}`,
    fields: { part: "CD4543BE", maker: "Texas Instruments", quantity: 40, purchaseOrder: "4713" },
  },
  "TI's": {
    text: eciaLabel(
      ..."P 1PCD4543BPWR 6P 2PA Q2000 V0033317 1T5550001ZFD 4WTKY D2338+5 31T5550002MLA 23LMYS".split(" "),
    ),
    fields: { part: "CD4543BPWR", maker: "Texas Instruments", quantity: 2000, lotCode: "5550001ZFD", dateCode: "2338" },
  },
  "Nexperia's": {
    text: eciaLabel(..."1P933370000652 30PHEF4543BP Q1000 9D2207 1TZX90Y1 30T 30Q 31TUXD 30D".split(" ")),
    fields: { part: "HEF4543BP", quantity: 1000, lotCode: "ZX90Y1", dateCode: "2207" },
  },
  "LCSC's": { text: LABELS.lcsc, fields: { part: "MC14543BDR2G", quantity: 25, purchaseOrder: "GB2401010002" } },
  "TME's QR": {
    text: LABELS.tme,
    fields: { part: "MC14543BDR2G", maker: "ON SEMICONDUCTOR", quantity: 25, purchaseOrder: "4711" },
  },
  "TME's DataMatrix": {
    text: LABELS.tmeDataMatrix,
    fields: { part: "MC14543BDR2G", quantity: 25, purchaseOrder: "2000002/3" },
  },
};
