package dev.girolane.collections.core.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.JournalEntryView.Line;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.LedgerTransactionView.Entry;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import java.util.Currency;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JournalEntryTest {
    private static final Currency EUR = Currency.getInstance("EUR");
    private static final AccountId SHOP = new AccountId("acct_shop");
    private static final AccountId CAFE = new AccountId("acct_cafe");
    private static final CollectionAccountId OLD = new CollectionAccountId("coll_old");
    private static final CollectionAccountId MAIN = new CollectionAccountId("coll_main");
    private static final CollectionAccountId SPARE = new CollectionAccountId("coll_spare");

    @Test
    void eachLineIsPostedAsItWasGiven() {
        JournalEntry entry = entry(available(SHOP, -700), fees(200), funds(MAIN, 600), available(CAFE, -100));

        assertThat(entry.posting(Mode.LIVE, "").entries())
                .containsExactlyInAnyOrder(
                        new Entry(LedgerAccount.AVAILABLE, SHOP.value(), -700, Purpose.ADJUSTMENT),
                        new Entry(LedgerAccount.FEES, "platform", 200, Purpose.ADJUSTMENT),
                        new Entry(LedgerAccount.OPERATOR_FUNDS, MAIN.value(), 600, Purpose.ADJUSTMENT),
                        new Entry(LedgerAccount.AVAILABLE, CAFE.value(), -100, Purpose.ADJUSTMENT));
    }

    @ParameterizedTest
    @CsvSource({
        "BANK, /v1/statements",
        "HELD, /v1/payments/{id}/accept",
        "OWED_TO_PAYER, /v1/refunds",
        "SUSPENSE, /v1/unmatched-entries/{id}/assign",
        "IN_FLIGHT, /v1/payouts/{id}/cancel"
    })
    void aBookThatIsTheSumOfOtherThingsIsRefusedWithTheRouteThatChangesThose(LedgerAccount account, String route) {
        assertThatThrownBy(() -> entry(fees(-1), new Line(account, null, MAIN, 1)))
                .isInstanceOfSatisfying(
                        Problem.class,
                        refusal -> assertThat(refusal.detail()).contains("lines[1].ledger_account", route));
    }

    @Test
    void everyWrongLineIsNamed() {
        assertThat(refusedFields(() -> entry(
                        new Line(LedgerAccount.AVAILABLE, null, null, 1),
                        new Line(LedgerAccount.AVAILABLE, SHOP, MAIN, 1),
                        new Line(LedgerAccount.OPERATOR_FUNDS, null, null, 1),
                        new Line(LedgerAccount.FEES, SHOP, null, 1),
                        fees(0),
                        available(CAFE, 5),
                        available(CAFE, -5))))
                .containsExactly(
                        "lines[0].account_id",
                        "lines[1].collection_account_id",
                        "lines[2].collection_account_id",
                        "lines[3].account_id",
                        "lines[4].amount",
                        "lines[6].ledger_account",
                        "lines");
    }

    @Test
    void itsCollectionAccountsMustBeInItsCurrency() {
        JournalEntry entry = entry(fees(-1), funds(OLD, 1));

        assertThat(refusedFields(() -> entry.requireAmong(Set.of(MAIN))))
                .containsExactly("lines[1].collection_account_id");
        assertThat(refusedFields(() -> entry.requireAmong(Set.of()))).containsExactly("currency");
    }

    @Test
    void aBalanceCoversNoMoreThanItHasButOneInDebtCanBeGivenTo() {
        JournalEntry entry = entry(available(SHOP, 100), available(CAFE, -100));

        Book shop = Book.of(LedgerAccount.AVAILABLE, SHOP);
        entry.requireCovered(shop, new Money(100, EUR));
        entry.requireCovered(Book.of(LedgerAccount.AVAILABLE, CAFE), new Money(-500, EUR));
        assertThatThrownBy(() -> entry.requireCovered(shop, new Money(99, EUR))).hasMessage("insufficient_funds");
    }

    @Test
    void theOperatorsOwnBooksMustCoverWhatIsTakenFromThemToo() {
        JournalEntry entry = entry(fees(100), funds(MAIN, 50), funds(OLD, -150));
        assertThat(entry.ownBooksDrawnOn()).containsExactly(Book.of(LedgerAccount.OPERATOR_FUNDS, MAIN), Book.FEES);
        assertThatThrownBy(() -> entry.requireCovered(Book.FEES, new Money(99, EUR)))
                .hasMessage("insufficient_funds");
    }

    @Test
    void moneyThatIsGivenLiesWhereItCameFrom() {
        JournalEntry entry = entry(available(SHOP, -250), available(CAFE, -50), funds(OLD, 200), fees(100));

        assertThat(Holding.changesBy(entry, List.of(), SPARE))
                .containsExactly(
                        new Holding(SHOP, OLD, 200), new Holding(SHOP, SPARE, 50), new Holding(CAFE, SPARE, 50));
    }

    @Test
    void moneyIsTakenFromWhereItLiesWhicheverOperatorFundsGetIt() {
        List<Holding> present =
                List.of(new Holding(SHOP, OLD, 100), new Holding(SHOP, MAIN, 300), new Holding(CAFE, OLD, 900));

        assertThat(Holding.changesBy(entry(available(SHOP, 350), funds(SPARE, -350)), present, SPARE))
                .containsExactly(new Holding(SHOP, MAIN, -300), new Holding(SHOP, OLD, -50));
    }

    @Test
    void aDebtIsLentFromSpareMoney() {
        List<Holding> present = List.of(new Holding(SHOP, OLD, -20), new Holding(SHOP, MAIN, 70));

        assertThat(Holding.changesBy(entry(available(SHOP, 100), available(CAFE, -100)), present, SPARE))
                .containsExactly(
                        new Holding(SHOP, MAIN, -70),
                        new Holding(SHOP, SPARE, -30),
                        new Holding(CAFE, MAIN, 70),
                        new Holding(CAFE, SPARE, 30));
    }

    private static List<String> refusedFields(Runnable act) {
        return Assertions.assertThrows(Problem.class, act::run).errors().stream()
                .map(FieldError::field)
                .toList();
    }

    private static JournalEntry entry(Line... lines) {
        return new JournalEntry(EUR, List.of(lines));
    }

    private static Line available(AccountId owner, long amount) {
        return new Line(LedgerAccount.AVAILABLE, owner, null, amount);
    }

    private static Line funds(CollectionAccountId owner, long amount) {
        return new Line(LedgerAccount.OPERATOR_FUNDS, null, owner, amount);
    }

    private static Line fees(long amount) {
        return new Line(LedgerAccount.FEES, null, null, amount);
    }
}
