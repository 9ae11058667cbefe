package dev.girolane.portal.page;

import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Does to a page what htmx would have: shows a refusal in the form that met it, with what was typed still there. */
final class RedisplayForm {
    private RedisplayForm() {}

    static String of(String html, Mistake mistake) {
        Document page = Jsoup.parse(html);
        page.outputSettings().prettyPrint(false);
        Element top = page.expectFirst("main > .heading");
        Element note = new Element("p")
                .attr("class", "note bad")
                .attr("role", "alert")
                .attr("tabindex", "-1")
                .attr("autofocus", true)
                .text(mistake.text());
        Optional<Element> sent = page.select("form:has(.outcome)").stream()
                .filter(form -> wasSent(form, mistake))
                .findFirst();
        sent.ifPresentOrElse(
                form -> {
                    form.select("[name]").forEach(field -> fill(field, mistake));
                    form.expectFirst(".outcome").appendChild(note);
                    unfold(form, top);
                },
                () -> top.after(note));
        return page.outerHtml();
    }

    /** Forms with one action differ in a hidden field, such as the payment that they are about. */
    private static boolean wasSent(Element form, Mistake mistake) {
        return form.attr("action").equals(mistake.action())
                && form.attr("method").equals("post") != mistake.query()
                && form.select("input[type=hidden]:not([name=csrf]):not([name=once])").stream()
                        .allMatch(hidden -> mistake.valueOf(hidden.attr("name")).equals(Optional.of(hidden.val())));
    }

    /** {@code once} is put back too, so that the steps of a form that went through before its mistake are not done twice. */
    private static void fill(Element field, Mistake mistake) {
        Optional<String> typed = mistake.valueOf(field.attr("name"));
        if (field.is("[type=checkbox]")) {
            field.attr("checked", typed.isPresent());
        } else if (field.is("select")) {
            typed.ifPresent(value -> field.select("option")
                    .forEach(option -> option.attr("selected", option.val().equals(value))));
        } else if (field.is("textarea, input:not([type=file])")) {
            typed.ifPresent(field::val);
        }
        if (typed.filter(value -> !value.isEmpty()).isPresent()) {
            field.parents().stream().filter(parent -> parent.is("details")).forEach(fold -> fold.attr("open", true));
        }
    }

    /** Only a click or a script can open a dialog, so it becomes a card at the top of the page. */
    private static void unfold(Element form, Element top) {
        Element dialog = form.closest("[popover]");
        if (dialog != null) {
            form.root()
                    .getElementsByAttributeValue("popovertarget", dialog.id())
                    .remove();
            top.after(dialog.removeAttr("popover")
                    .removeAttr("role")
                    .removeAttr("aria-label")
                    .attr("class", "card unfolded"));
        }
    }
}
