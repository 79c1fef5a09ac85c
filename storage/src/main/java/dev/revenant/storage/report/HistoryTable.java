package dev.revenant.storage.report;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.pairing.Pairing;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.report.layout.ReportLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A history as a table. A long one keeps the steps that matter and counts the others. */
final class HistoryTable {
  private static final int FIRST_ROWS = 3;
  private static final int LAST_ROWS = 8;
  private static final int MOST_OF_A_KIND = 8;
  private static final int LONGEST_THREAD = 24;
  private static final int LONGEST_HINT = 48;
  private static final int LONGEST_HAND_OFF = 34;
  private static final Pattern CLASS_OF_FILE = Pattern.compile("^(\\w+)\\.(?=[^(]+\\(\\1\\.)");
  private static final Pattern PACKAGE = Pattern.compile("\\b(?:[a-z]\\w*+\\.){2,12}(?=[A-Z])");

  private static final List<ReportLayout.Column> COLUMNS =
      List.of(
          new ReportLayout.Column("#", true),
          new ReportLayout.Column("Event", false),
          new ReportLayout.Column("Change", true),
          new ReportLayout.Column("Count", true),
          new ReportLayout.Column("Pair", false),
          new ReportLayout.Column("Time (s)", true),
          new ReportLayout.Column("Thread", false),
          new ReportLayout.Column("Responsible caller", false));

  private final Diagnosis diagnosis;
  private final List<Step> steps;

  HistoryTable(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
    this.steps = diagnosis.history().steps();
  }

  void writeTo(ReportLayout layout) throws IOException {
    BitSet shown = shown(layout.historyRows());
    List<ReportLayout.TableRow> rows = new ArrayList<>();
    for (int at = 0; at < steps.size(); ) {
      int next = shown.nextSetBit(at);
      if (next > at + 1) {
        rows.add(gap(steps.subList(at, next)));
        at = next;
      } else {
        rows.add(row(steps.get(at++)));
      }
    }
    String title = "History of " + Names.of(diagnosis.history().lifetime());
    layout.table(title + ", " + Names.counted(steps.size(), "step"), COLUMNS, rows);
  }

  private BitSet shown(int most) {
    BitSet shown = new BitSet();
    if (steps.size() <= most) {
      shown.set(0, steps.size());
      return shown;
    }
    shown.set(0, FIRST_ROWS);
    shown.set(steps.size() - LAST_ROWS, steps.size());
    Pairing pairing = diagnosis.pairing();
    List<Step> telling = new ArrayList<>(diagnosis.suspects().stream().map(Suspect::step).toList());
    diagnosis.history().death().ifPresent(telling::add);
    steps.stream().filter(step -> step.hit() != null).limit(MOST_OF_A_KIND).forEach(telling::add);
    pairing.unpaired().stream().limit(MOST_OF_A_KIND).forEach(telling::add);
    Set<Long> numbers = new HashSet<>();
    for (Step step : telling) {
      numbers.addAll(List.of(step.number() - 1, step.number(), step.number() + 1));
      pairing.partnersOf(step.number()).stream().limit(1).forEach(it -> numbers.add(it.number()));
    }
    IntStream.range(0, steps.size())
        .filter(at -> numbers.contains(steps.get(at).number()))
        .forEach(shown::set);
    return shown;
  }

  private static ReportLayout.TableRow gap(List<Step> hidden) {
    return ReportLayout.TableRow.across(
        String.format(
            Locale.ROOT,
            "... %s left out: %s, %s",
            Names.counted(hidden.size(), "step"),
            Names.counted(hidden.stream().filter(step -> step.change() > 0).count(), "retain"),
            Names.counted(hidden.stream().filter(step -> step.change() < 0).count(), "release")));
  }

  private ReportLayout.TableRow row(Step step) {
    boolean accused =
        diagnosis.confidence() != Confidence.CANNOT_TELL
            && diagnosis.suspects().get(0).step().number() == step.number();
    return new ReportLayout.TableRow(
        List.of(
            Long.toString(step.number()),
            event(step),
            step.change() == 0 ? "" : Cells.signed(step.change()),
            Integer.toString(step.count()),
            pair(step),
            String.format(Locale.ROOT, "%.6f", step.time() / 1e9),
            Cells.shortened(step.thread().name(), LONGEST_THREAD),
            callerAndHint(step)),
        accused,
        step.stack());
  }

  /** Leaves out what a narrow column can spare: packages, and a class that its file names. */
  private static String callerAndHint(Step step) {
    String caller = CLASS_OF_FILE.matcher(Names.callerOf(step)).replaceFirst("");
    String hint = Cells.shortened(PACKAGE.matcher(step.hint()).replaceAll(""), LONGEST_HINT);
    return hint.isEmpty() || step.access() != AccessKind.CALL
        ? caller
        : (caller + " [" + hint + "]").strip();
  }

  private String event(Step step) {
    return switch (step.kind()) {
      case BIRTH ->
          diagnosis.history().lifetime().beginning() == Lifetime.Beginning.BEFORE_ATTACH
              ? "first seen"
              : "birth";
      case RETAIN -> "retain";
      case RELEASE -> diagnosis.ending().noun() + (step.isDeath() ? " (death)" : "");
      case ACCESS ->
          step.access() != AccessKind.CALL
              ? Cells.shortened(Names.handOff(step), LONGEST_HAND_OFF)
              : step.method() + "()" + (step.calls() > 1 ? " x" + step.calls() : "");
      case ZOMBIE -> "HIT " + step.method() + "()";
    };
  }

  private String pair(Step step) {
    if (!diagnosis.caveats().isEmpty()) {
      return "";
    }
    if (diagnosis.pairing().isUnpaired(step.number())) {
      return "none";
    }
    List<Step> partners = diagnosis.pairing().partnersOf(step.number());
    return partners.isEmpty()
        ? ""
        : "#" + partners.get(0).number() + (partners.size() > 1 ? ",..." : "");
  }
}
