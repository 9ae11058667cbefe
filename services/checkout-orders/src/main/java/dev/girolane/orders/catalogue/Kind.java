package dev.girolane.orders.catalogue;

/** @param platformWide the operator keeps these for all accounts */
public record Kind<T extends Fields>(String name, String prefix, Class<T> type, boolean platformWide) {
    public static final Kind<Product> PRODUCT = new Kind<>("product", "prod", Product.class, false);
    public static final Kind<Shop> SHOP = new Kind<>("shop", "shop", Shop.class, false);
    public static final Kind<Location> LOCATION = new Kind<>("location", "loc", Location.class, false);
    public static final Kind<Promotion> PROMOTION = new Kind<>("promotion", "promo", Promotion.class, false);
    public static final Kind<Scanner> SCANNER = new Kind<>("scanner", "scan", Scanner.class, false);
    public static final Kind<PartnerProduct> PARTNER_PRODUCT =
            new Kind<>("partner product", "pprod", PartnerProduct.class, true);
    public static final Kind<PartnerTerms> PARTNER_TERMS =
            new Kind<>("set of partner terms", "pterms", PartnerTerms.class, true);
    public static final Kind<Tariff> TARIFF = new Kind<>("tariff", "tariff", Tariff.class, true);
}
