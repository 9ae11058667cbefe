package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.payment.PaymentStatus;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnMatchingTest {
    private final World world = World.own(1, new FeePlan.Rate(null, 0, 0, 0, 0));
    private final CustomerId buyer = world.directory.add("10042", "Buyer");
    private final CustomerId other = world.directory.add("K-77", "Second Buyer");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "RE-2026-0042|RE-2026-0042",
                "RE-2026-0042|re 2026 0042",
                "RE-2026-0042|Rechnung:RE20260042.",
                "RE-2026-0042|Danke/RE/2026/0042/Müller",
                "RE-2026-0042|RE-2026-00 42 vom 15.01.2026",
                "70815|Rechnungsnr.70815",
                "70815|RgNr70815",
                "RE-70815|RgNrRE 70815",
                "70815|70815 Training",
                "12/2026|Faktura nr 12/2026",
                "2026-0115|invoice #2026 0115",
                "17|Rechnung 17"
            })
    void aNumberIsFoundHoweverItIsPunctuated(String number, String text) {
        PaymentId id = world.invoice(null, number, 9_903);

        world.post(Party.STRANGER.entry(9_903, text));

        assertThat(status(id)).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.lastEntry().assignment().matchedBy()).isEqualTo(MatchedBy.MERCHANT_REFERENCE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2026-0115|Erstattung 2026-01-15",
                "15012026|Rechnung 15.01.2026",
                "20260115|Lieferung 20260115",
                "12050|Auslagen 120,50",
                "1205|Miete 1205 EUR",
                "9903|Spende 99,03",
                "9903|Spende 9903",
                "2026|Beitrag 2026",
                "1004|Vertrag 710043",
                "1004|Vertrag 88-1004",
                "1004|A1004B",
                "RE-1004|RE-1004-2",
                "RE-1004|PRE-1004",
                "1004|Tel 1004",
                "1004|DE12 1004 0000",
                "1004|Bestellung Nr. 1004",
                "17|Wohnung 17",
                "MIETE|Miete Januar"
            })
    void whatOnlyLooksLikeANumberMovesNothing(String number, String text) {
        PaymentId id = world.invoice(null, number, 9_903);

        world.post(Party.STRANGER.entry(9_903, text));

        assertThat(status(id)).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.suspense()).hasSize(1);
    }

    @Test
    void aNumberWithTwoReadingsWaitsUnlessTheTextSaysWhichIsMeant() {
        PaymentId invoice = world.invoice(other, "10042", 500);
        PaymentId buyers = world.invoice(buyer, "A-9001", 500);

        world.post(Party.STRANGER.entry(500, "10042"));
        assertThat(world.suspense()).hasSize(1);

        world.post(Party.STRANGER.entry(500, "Kundennummer 10042"));
        assertThat(List.of(status(invoice), status(buyers)))
                .containsExactly(PaymentStatus.PENDING, PaymentStatus.SETTLED);
    }

    @Test
    void aCustomersMoneyPaysWhatItNamesThenThatAmountThenTheOldest() {
        PaymentId oldest = world.invoice(buyer, "A-1001", 1_000);
        PaymentId fitting = world.invoice(buyer, "A-1002", 700);
        PaymentId named = world.invoice(buyer, "A-1003", 300);

        world.post(Party.BUYER.entry(1_000, "A-1003"));
        assertThat(List.of(status(oldest), status(fitting), status(named)))
                .containsExactly(PaymentStatus.PENDING, PaymentStatus.SETTLED, PaymentStatus.SETTLED);

        world.post(Party.BUYER.entry(1_250, world.directory.lastingReference(buyer, world.random)));
        assertThat(status(oldest)).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.creditOf(buyer)).isEqualTo(250);
        assertThat(world.outbounds).isEmpty();
    }

    @Test
    void lastMonthsTemplatePaysThisMonthsBillOnAnyAccount() {
        for (World books : List.of(world, World.free())) {
            CustomerId member = books.directory.add("M-1", "Member");
            PaymentId january = books.invoice(member, "A-1001", 1_000);
            books.pay(january, 1_000);
            PaymentId february = books.invoice(member, "A-1002", 1_000);

            books.pay(january, 1_000);

            assertThat(books.payment(february).status()).isEqualTo(PaymentStatus.SETTLED);
            assertThat(books.outbounds).isEmpty();
        }
    }

    @Test
    void theOperatorsAccountMovesNothingByAMerchantsNumberOrAPayersAccount() {
        World shared = World.free();
        CustomerId member = shared.directory.add("M-1001", "Buyer");
        shared.pay(shared.invoice(member, "A-1001", 1_000), 1_000);
        shared.invoice(member, "A-1002", 1_000);

        Stream.of("A-1002", "M-1001", "").forEach(text -> shared.post(Party.BUYER.entry(1_000, text)));

        assertThat(shared.suspense()).hasSize(3);
    }

    @Test
    void aKnownAccountPaysJustTheAmountsThatAreOpenUntilItIsShared() {
        world.post(Party.BUYER.entry(100, "Kunde 10042"));
        PaymentId first = world.invoice(buyer, "A-1001", 1_000);
        world.invoice(buyer, "A-1002", 600);

        world.post(Party.BUYER.entry(999, ""));
        world.post(Party.BUYER.entry(1_000, ""));
        assertThat(status(first)).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.lastEntry().assignment().matchedBy()).isEqualTo(MatchedBy.KNOWN_ACCOUNT);

        world.invoice(other, "A-1003", 50);
        world.post(Party.BUYER.entry(50, "A-1003"));
        world.post(Party.BUYER.entry(600, ""));
        assertThat(world.suspense())
                .extracting(entry -> entry.open().minorUnits())
                .containsExactly(999L, 600L);
    }

    @Test
    void anAccountInAnotherNameDoesNotPayAFeeThatOthersOweToo() {
        world.invoice(buyer, "A-1001", 500);
        world.post(Party.STRANGER.entry(500, "A-1001"));
        world.invoice(buyer, "A-1002", 500);
        world.invoice(other, "A-1003", 500);

        world.post(Party.STRANGER.entry(500, ""));

        assertThat(world.suspense()).hasSize(1);
    }

    @Test
    void aSlipThatMakesAnotherCustomersNumberWaitsForAPerson() {
        world.post(Party.BUYER.entry(100, "Kunde 10042"));
        PaymentId others = world.invoice(other, "A-1003", 800);

        world.post(Party.BUYER.entry(500, "A-1003"));

        assertThat(status(others)).isEqualTo(PaymentStatus.PENDING);
    }

    @Test
    void undoingAMatchOpensItsPaymentsAndForgetsTheAccount() {
        PaymentId id = world.invoice(buyer, "A-1001", 1_000);
        world.post(Party.BUYER.entry(1_200, "A-1001"));

        world.unassign(world.lastEntry());
        world.post(Party.BUYER.entry(1_000, ""));

        assertThat(status(id)).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.creditOf(buyer)).isZero();
        assertThat(world.balance(LedgerAccount.SUSPENSE, world.bankAccount)).isEqualTo(2_200);
    }

    @Test
    void aShortfallWithinTheToleranceIsWrittenOff() {
        world.tolerance = 3;
        PaymentId near = world.invoice(null, "A-1001", 9_906);
        PaymentId far = world.invoice(null, "A-1002", 9_907);

        world.pay(near, 9_903);
        world.pay(far, 9_903);

        assertThat(world.payment(near).funds().writtenOff().minorUnits()).isEqualTo(3);
        assertThat(List.of(status(near), status(far)))
                .containsExactly(PaymentStatus.SETTLED, PaymentStatus.PARTIALLY_PAID);
    }

    @Test
    void creditPaysTheNextPaymentComesBackIfThatIsCancelledAndLeavesOnlyOnRequest() {
        world.post(Party.BUYER.entry(400, "Kunde 10042"));
        Unmatched entry = world.lastEntry();
        PaymentId next = world.invoice(buyer, "A-1001", 1_000);
        world.useCredit();
        assertThat(status(next)).isEqualTo(PaymentStatus.PARTIALLY_PAID);

        world.step(journal -> Receipts.cancel(journal, next));
        assertThat(world.creditOf(buyer)).isEqualTo(400);
        assertThat(world.outbounds).isEmpty();

        world.step(journal -> CustomerMoney.sendBack(journal, entry.id(), world.merchant));
        assertThat(world.lastOutbound().route().destination()).isEqualTo(Party.BUYER.account());
        assertThat(world.creditOf(buyer)).isZero();

        world.step(journal -> OutboundRules.cancel(journal, world.lastOutbound().id()));
        assertThat(world.creditOf(buyer)).isEqualTo(400);
    }

    @Test
    void theRentIsTheOwnersBusinessAndAPossibleRecallIsNot() {
        world.post(Party.BUYER.entry(400, "Kunde 10042"));

        world.post(Party.STRANGER.entry(-90_000, "Miete"));
        world.post(Party.BUYER.entry(-400, "irrtümlich"));

        assertThat(world.balance(LedgerAccount.OWN_FUNDS, world.merchant)).isEqualTo(-90_000);
        assertThat(world.suspense())
                .extracting(entry -> entry.open().minorUnits())
                .containsExactly(-400L);
    }

    @Test
    void anUnmarkedReturnThatIsReadBeforeItsCreditStillTakesItBack() {
        PaymentId id = world.invoice(buyer, "A-1001", 400);
        world.post(Party.BUYER.entry(-400, "A-1001"));
        world.post(Party.BUYER.entry(400, "A-1001"));

        assertThat(status(id)).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.balance(LedgerAccount.OWN_FUNDS, world.merchant)).isZero();
        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void aDebitThatNamesNobodyOrRepeatsACreditWaitsForAPerson() {
        world.post(Party.BUYER.entry(400, "Kunde 10042"));

        world.post(new BankEntry(World.DAY, World.euros(-700), null, null, "SAMMLER", null, null));
        world.post(new BankEntry(World.DAY, World.euros(-400), null, null, "Kunde 10042", "The bank", null));

        assertThat(world.suspense()).hasSize(2);
    }

    @Test
    void oneFavourDoesNotMakeACustomersOwnAccountASharedOne() {
        IntStream.range(0, 3).forEach(month -> world.post(Party.BUYER.entry(10, "Kunde 10042")));
        world.invoice(other, "A-1003", 50);
        world.post(Party.BUYER.entry(50, "A-1003"));
        PaymentId id = world.invoice(buyer, "A-1004", 600);
        world.useCredit();

        world.post(Party.BUYER.entry(600, ""));

        assertThat(status(id)).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.creditOf(buyer)).isEqualTo(30);
    }

    private PaymentStatus status(PaymentId id) {
        return world.payment(id).status();
    }
}
