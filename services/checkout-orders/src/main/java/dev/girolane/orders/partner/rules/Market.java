package dev.girolane.orders.partner.rules;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;

/** The countries in which subscriptions are sold. */
public enum Market {
    AU(
            "Australia",
            "AUD",
            10,
            "ACT Australian Capital Territory,NSW New South Wales,NT Northern Territory,QLD Queensland,SA South Australia,TAS Tasmania,VIC Victoria,WA Western Australia"),
    NZ(
            "New Zealand",
            "NZD",
            15,
            "AUK Auckland,BOP Bay of Plenty,CAN Canterbury,CIT Chatham Islands,GIS Gisborne,HKB Hawke's Bay,MBH Marlborough,MWT Manawatū-Whanganui,NSN Nelson,NTL Northland,OTA Otago,STL Southland,TAS Tasman,TKI Taranaki,WGN Wellington,WKO Waikato,WTC West Coast");

    private final String title;
    private final String currency;
    private final int gstPercent;
    private final String zones;

    /** A subdivision, by its ISO 3166-2 code. */
    public record Zone(String code, String name) {}

    Market(String title, String currency, int gstPercent, String zones) {
        this.title = title;
        this.currency = currency;
        this.gstPercent = gstPercent;
        this.zones = zones;
    }

    public static Market of(Currency currency) {
        return Stream.of(values())
                .filter(market -> market.currency().equals(currency))
                .findFirst()
                .orElseThrow();
    }

    public String title() {
        return title;
    }

    public Currency currency() {
        return Currency.getInstance(currency);
    }

    public BigDecimal gstPercent() {
        return BigDecimal.valueOf(gstPercent);
    }

    public List<Zone> zones() {
        return Stream.of(zones.split(","))
                .map(zone -> zone.split(" ", 2))
                .map(parts -> new Zone(parts[0], parts[1]))
                .toList();
    }
}
