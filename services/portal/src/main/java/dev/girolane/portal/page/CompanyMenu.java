package dev.girolane.portal.page;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.account.AccountType;
import dev.girolane.portal.api.Me;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The navigation of a company that runs the installation for itself. */
final class CompanyMenu {
    /** Its money is in its own bank account already, and there is nobody to approve it. */
    private static final Set<String> NEEDLESS = Set.of("payouts", "business", "fee-bills");

    private CompanyMenu() {}

    static List<Menu.Group> of(Me.User user, boolean paidDirectly) {
        List<Menu.Item> installation = new ArrayList<>(List.of(new Menu.Item("start", say("get_started"))));
        if (user.isActiveOwner()) {
            installation.add(new Menu.Item("banks", say("banks")));
            installation.add(new Menu.Item("dead-letters", say("dead_letters")));
        }
        Stream<Menu.Group> merchants = Menu.of(AccountType.MERCHANT, paidDirectly).stream()
                .map(group -> new Menu.Group(
                        group.title(),
                        group.items().stream()
                                .filter(item -> !NEEDLESS.contains(item.section()))
                                .toList()));
        return Stream.concat(merchants, Stream.of(new Menu.Group(say("start_installation"), installation)))
                .toList();
    }
}
