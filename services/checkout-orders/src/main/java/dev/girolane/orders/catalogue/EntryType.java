package dev.girolane.orders.catalogue;

import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;

/**
 * What sort of thing an entry of the catalogue is.
 *
 * @param storedKey is in the database, so it never changes
 * @param noun what messages call it
 * @param platformWide the operator keeps these for all accounts
 */
public record EntryType<T extends Fields>(
        String storedKey, String noun, String prefix, Class<T> type, boolean platformWide) {
    public static final EntryType<Product> PRODUCT =
            new EntryType<>("product", "product", "prod", Product.class, false);
    public static final EntryType<Shop> SHOP = new EntryType<>("shop", "shop", "shop", Shop.class, false);
    public static final EntryType<Location> LOCATION =
            new EntryType<>("location", "location", "loc", Location.class, false);
    public static final EntryType<Promotion> PROMOTION =
            new EntryType<>("promotion", "promotion", "promo", Promotion.class, false);
    public static final EntryType<Scanner> SCANNER =
            new EntryType<>("scanner", "scanner", "scan", Scanner.class, false);
    public static final EntryType<PartnerProduct> PARTNER_PRODUCT =
            new EntryType<>("partner product", "partner product", "pprod", PartnerProduct.class, true);
    public static final EntryType<PartnerTerms> PARTNER_TERMS =
            new EntryType<>("set of partner terms", "set of partner terms", "pterms", PartnerTerms.class, true);
    public static final EntryType<LeasingTariff> TARIFF =
            new EntryType<>("tariff", "tariff", "tariff", LeasingTariff.class, true);

    AccountId ownerFor(Caller caller) {
        return platformWide ? caller.ownId() : caller.accountId();
    }
}
