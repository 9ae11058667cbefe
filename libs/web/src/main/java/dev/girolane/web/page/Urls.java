package dev.girolane.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;

/** Builds on other people's URLs without harming them. */
public final class Urls {
    private Urls() {}

    /** Adds a parameter after the URL's own query and before its fragment. */
    public static URI withParameter(URI url, String name, String value) {
        String text = url.toASCIIString();
        int fragment = text.indexOf('#');
        String before = fragment < 0 ? text : text.substring(0, fragment);
        String separator =
                url.getRawQuery() == null ? "?" : url.getRawQuery().isEmpty() || before.endsWith("&") ? "" : "&";
        return URI.create(before + separator + name + "="
                + URLEncoder.encode(value, UTF_8).replace("+", "%20") + text.substring(before.length()));
    }
}
