package dev.girolane.portal.page;

import dev.girolane.model.account.AccountView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Refused;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.util.HashMap;
import java.util.Map;

/** Accounts' names for templates, as {@code cdi:names}. Each is asked for once in a request. */
@Named
@RequestScoped
public class Names {
    private final Api api;

    private final Map<String, String> known = new HashMap<>();

    Names(Api api) {
        this.api = api;
    }

    /** The id itself, for an account that the user may not see. */
    public String of(Object account) {
        return known.computeIfAbsent(account.toString(), id -> {
            try {
                return api.at("accounts", id).get(AccountView.class).name();
            } catch (Refused hidden) {
                return id;
            }
        });
    }
}
