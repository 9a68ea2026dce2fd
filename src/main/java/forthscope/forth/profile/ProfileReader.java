package forthscope.forth.profile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.forth.profile.Profile.Role;
import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the TOML of a profile into a {@link Profile}. */
final class ProfileReader {
    /** A real-mode segment starts at this many times its number. */
    private static final int PARAGRAPH = 16;

    private static final String EXTENDS = "extends";

    private final String file;
    private final String text;
    private final Function<String, Optional<String>> bases;

    ProfileReader(String file, String text, Function<String, Optional<String>> bases) {
        this.bases = bases;
        this.file = file;
        // A profile that was pasted from a web page has no-break spaces, which TOML does not take for blanks.
        this.text = text.replace('\u00a0', ' ');
    }

    Profile read() throws UnusableFileException {
        try {
            JsonNode whole = extended(text);
            return profile(
                    new ProfileTable(whole, "", text.lines().toList(), 0),
                    Toml.read(text).has(EXTENDS) ? Toml.write(whole) : text);
        } catch (JacksonException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new UnusableFileException(
                    file + line, "not valid TOML: " + e.getOriginalMessage() + strangeCharacter(e));
        } catch (ProfileTable.Mistake mistake) {
            throw new UnusableFileException(file + ":" + mistake.line(), requireNonNull(mistake.getMessage()));
        }
    }

    /** Curly quotes look like plain ones, so the first character on the line that is not ASCII is named. */
    private String strangeCharacter(JacksonException e) {
        int number = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
        Matcher strange = Pattern.compile("\\P{ASCII}")
                .matcher(text.lines().skip(number - 1L).findFirst().orElse(""));
        return strange.find()
                ? "; column %d holds %s, %s"
                        .formatted(
                                strange.start() + 1,
                                strange.group(),
                                Character.getName(strange.group().codePointAt(0)))
                : "";
    }

    /** The profile's keys laid over those of the one that it extends. */
    private JsonNode extended(String toml) throws JacksonException {
        ObjectNode own = Toml.read(toml);
        if (!own.has(EXTENDS)) {
            return own;
        }
        ProfileTable top = new ProfileTable(own, "", toml.lines().toList(), 0);
        Optional<String> base = bases.apply(top.text(EXTENDS));
        top.check(EXTENDS, base.isPresent(), "names no bundled profile");
        own.remove(EXTENDS);
        ObjectNode merged = (ObjectNode) extended(base.orElseThrow());
        own.properties().forEach(entry -> {
            if (merged.path(entry.getKey()) instanceof ObjectNode table
                    && entry.getValue() instanceof ObjectNode more) {
                table.setAll(more);
            } else {
                merged.set(entry.getKey(), entry.getValue());
            }
        });
        return merged;
    }

    private static Profile profile(ProfileTable top, String toml) {
        int cell = (int) top.number("cell");
        top.check("cell", cell == 2 || cell == 4 || cell == 8, "must be 2, 4 or 8");
        Profile.Model model = top.choice("threading", top.text("threading"), Profile.Model.class);
        Optional<BytePattern> prologue = top.patterns("prologue").stream().findFirst();
        top.check(
                "prologue",
                prologue.isPresent()
                        || model != Profile.Model.DIRECT
                        || top.table("unknown").has(Evidence.RETURN_STACK),
                "is missing; direct threading needs it");
        boolean hasWords = model != Profile.Model.NONE;
        long base = top.number("segment", 0) * PARAGRAPH;
        Evidence evidence = new Evidence(
                top.table("evidence").allTexts(), top.table("unknown").allTexts());
        MachineryReader layout = new MachineryReader(top, evidence, cell, base);
        Profile profile = new Profile(
                top.text("name"),
                top.text("architecture"),
                cell,
                base,
                model,
                prologue,
                idioms(top.table("inline")),
                top.flag("compiles-at-zero"),
                top.has("data-label") ? top.text("data-label") : "",
                top.texts("recognise"),
                registers(top.table("registers"), model, evidence),
                hasWords && !evidence.lacks(Evidence.DICTIONARY) ? layout.header() : HeaderFormat.NONE,
                hasWords ? addresses(top.table("addresses"), evidence) : Map.of(),
                roles(top.table("words")),
                syntax(top.table("source")),
                layout.machinery(),
                evidence,
                top.table("glossary").allTexts(),
                top.table("faults").allTexts(),
                toml);
        top.rejectUnknownKeys();
        return profile;
    }

    private static Map<Pointer, String> registers(ProfileTable table, Profile.Model model, Evidence evidence) {
        Map<Pointer, String> registers = new EnumMap<>(Pointer.class);
        for (Pointer pointer : Pointer.values()) {
            String key = ProfileTable.spelling(pointer);
            boolean needed =
                    switch (pointer) {
                        case IP -> model == Profile.Model.INDIRECT || model == Profile.Model.DIRECT;
                        case W -> model == Profile.Model.INDIRECT;
                        case SP -> !evidence.lacks(Evidence.DATA_STACK);
                        case RP -> model != Profile.Model.NONE && !evidence.lacks(Evidence.RETURN_STACK);
                        case TOS -> false;
                    };
            if (needed || table.has(key)) {
                registers.put(pointer, table.text(key));
            }
        }
        return registers;
    }

    private static List<Idiom> idioms(ProfileTable table) {
        List<Idiom> idioms = new ArrayList<>();
        for (String name : table.keys()) {
            ProfileTable idiom = table.table(name);
            idiom.check("code", idiom.has("code"), "is missing");
            List<String> pushes = idiom.texts("pushes");
            int pops = (int) idiom.number("pops", 0);
            idiom.check("pops", pops >= 0, "cannot be negative");
            idiom.patterns("code").forEach(code -> idioms.add(new Idiom(name, code, pushes, pops)));
        }
        return idioms;
    }

    private static Map<SystemAddress, Locator> addresses(ProfileTable table, Evidence evidence) {
        Map<SystemAddress, Locator> addresses = new EnumMap<>(SystemAddress.class);
        for (SystemAddress which : EnumSet.range(SystemAddress.LATEST, SystemAddress.FIRST_HERE)) {
            String key = ProfileTable.spelling(which);
            if (table.isNumber(key)) {
                addresses.put(which, new Locator.Fixed(table.number(key)));
            } else if (table.isTable(key)) {
                addresses.put(which, locator(table.table(key), which));
            } else if (!table.texts(key).isEmpty()) {
                addresses.put(which, new Locator.PushedBy(table.texts(key)));
            }
        }
        boolean listless = evidence.lacks(Evidence.DICTIONARY);
        table.check("latest", listless || addresses.containsKey(SystemAddress.LATEST), "is missing");
        table.check(
                "here",
                listless || evidence.lacks(Evidence.HERE) || addresses.containsKey(SystemAddress.HERE),
                "is missing");
        return addresses;
    }

    private static Locator locator(ProfileTable table, SystemAddress which) {
        if (which.compareTo(SystemAddress.STATE) <= 0 && table.has("register")) {
            return new Locator.InRegister(table.text("register"));
        }
        return table.has("from-start")
                ? new Locator.FromStart(table.number("from-start"))
                : new Locator.Symbol(table.text("symbol"));
    }

    private static Map<Role, List<String>> roles(ProfileTable table) {
        Map<Role, List<String>> roles = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            roles.put(role, table.texts(ProfileTable.spelling(role)));
        }
        roles.computeIfPresent(
                Role.INTERPRETER, (role, names) -> names.isEmpty() ? List.of("interpret", "INTERPRET") : names);
        roles.computeIfPresent(
                Role.CHARACTER, (role, names) -> names.isEmpty() ? List.of("key", "emit", "KEY", "EMIT") : names);
        return roles;
    }

    private static Profile.Syntax syntax(ProfileTable table) {
        return new Profile.Syntax(
                table.flag("character-tokens"),
                table.texts("comments"),
                table.texts("strings"),
                table.flag("omit-comments"),
                table.flag("blank-tabs"),
                table.flag("reads-ahead"),
                (int) table.number("longest-line", 0),
                table.has("suffix") ? table.text("suffix") : "",
                table.pattern("stage"));
    }
}
