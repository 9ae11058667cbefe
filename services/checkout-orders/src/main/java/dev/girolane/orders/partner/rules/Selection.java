package dev.girolane.orders.partner.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a reseller asks for, by the products' numbers. */
public record Selection(
        long plan,
        List<Long> addOns,
        int extraCompanies,
        @Nullable Integer employees,
        boolean trialMonth) {}
