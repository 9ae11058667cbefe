package dev.girolane.collections.core.customer;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words that say what the number after them is, in the languages of the checkout. Each is given as {@link ReferenceKeys} writes it. */
final class Cues {
    enum Cue {
        INVOICE,
        CUSTOMER,
        /** Such as "no.", which leaves it to the word before. */
        NUMBER,
        /** A date, a sum, or a number of another kind. */
        SOMETHING_ELSE,
        /** What any transfer may say. */
        FILLER,
        NONE
    }

    private static final Set<String> INVOICE = words("""
            INVOICE INVOICES INV BILL RECHNUNG RECHNUNGEN RECHN RECH RE RG RNR FACTURE FACTURES FACT FACTUUR FACTUREN FACTURA FATTURA
            FATT FAKTURA FV LASKU""");
    private static final Set<String> CUSTOMER = words("""
            CUSTOMER CUST MEMBER MEMBERSHIP CLIENT KUNDE KUNDEN KD KDN KNR MITGLIED MITGL DEBITOR ADHERENT KLANT LID CLIENTE SOCIO KUND
            MEDLEM KLIENT ASIAKAS""");
    private static final List<String> NUMBER =
            List.of("NUMMER", "NUMBER", "NUMERO", "NUM", "NRO", "NR", "NO", "N", "ID", "REF", "REFERENCE", "REFERENZ");
    private static final Set<String> SOMETHING_ELSE = words("""
            DATE DATED DATUM VOM AM BIS ON FROM UNTIL DU DEL VAN TEL PHONE PLZ ZIP ORDER BESTELLUNG BESTELL AUFTRAG COMMANDE PO IBAN KONTO
            BETRAG AMOUNT SUMME TOTAL MONTANT EUR EURO CHF GBP SEK NOK DKK PLN KR USD""");
    private static final Set<String> FILLER = words("""
            PAYMENT PAYING PAY PART FOR YOUR OUR AND THANKS THANK YOU FEE ZAHLUNG TEILZAHLUNG UBERWEISUNG UEBERWEISUNG BEITRAG FUR FUER IHRE UND
            DANKE PAIEMENT REGLEMENT MERCI ET BETALING EN PAGO PAGAMENTO BETALNING""");
    private static final Set<String> CURRENCIES = words("EUR EURO CHF GBP SEK NOK DKK PLN KR USD");

    private Cues() {}

    static Cue of(String word) {
        if (NUMBER.contains(word)) {
            return Cue.NUMBER;
        }
        // As in Rechnungsnummer and KdNr.
        return Stream.concat(
                        Stream.of(word),
                        NUMBER.stream()
                                .filter(ending -> ending.length() > 1 && word.endsWith(ending))
                                .map(ending -> word.substring(0, word.length() - ending.length()))
                                .flatMap(stem -> Stream.of(
                                        stem, stem.endsWith("S") ? stem.substring(0, stem.length() - 1) : stem)))
                .map(Cues::ofStem)
                .filter(cue -> cue != Cue.NONE)
                .findFirst()
                .orElse(Cue.NONE);
    }

    /** In RgNrRE-1, a label runs into the few letters that a number starts with. Gives 0 for any other word. */
    static int lengthOfFusedLabel(String word) {
        return of(word) != Cue.NONE
                ? 0
                : IntStream.of(1, 2, 3)
                        .map(letters -> word.length() - letters)
                        .filter(cut -> cut >= 4
                                && EnumSet.of(Cue.INVOICE, Cue.CUSTOMER).contains(of(word.substring(0, cut))))
                        .findFirst()
                        .orElse(0);
    }

    static boolean isCurrency(String word) {
        return CURRENCIES.contains(word);
    }

    private static Cue ofStem(String stem) {
        if (INVOICE.contains(stem)) {
            return Cue.INVOICE;
        }
        if (CUSTOMER.contains(stem)) {
            return Cue.CUSTOMER;
        }
        if (SOMETHING_ELSE.contains(stem)) {
            return Cue.SOMETHING_ELSE;
        }
        return FILLER.contains(stem) ? Cue.FILLER : Cue.NONE;
    }

    private static Set<String> words(String spaced) {
        return Set.of(spaced.split("\\s+"));
    }
}
