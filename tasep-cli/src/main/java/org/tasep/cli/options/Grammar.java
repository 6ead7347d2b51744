package org.tasep.cli.options;

import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands as picocli sees them, and the help and completion that it makes from that. */
public final class Grammar {
  private Grammar() {}

  private static CommandSpec of(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.word());
    for (Option option : command.options()) {
      // Picocli takes a description for a format.
      OptionSpec.Builder builder =
          OptionSpec.builder(option.toString()).description(option.help().replace("%", "%%"));
      if (option.isFlag()) {
        builder.type(boolean.class).arity("0");
      } else {
        builder
            .type(option == Option.VARY ? String[].class : String.class)
            .arity("1")
            .paramLabel(option.placeholder());
      }
      spec.addOption(
          option.choices().isEmpty()
              ? builder.build()
              : builder.completionCandidates(option.choices()).build());
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    if (command.takesWords()) {
      boolean sweep = command == Command.SWEEP;
      spec.addPositional(
          PositionalParamSpec.builder()
              .type(String[].class)
              .arity("0..*")
              .paramLabel(sweep ? "QUESTION" : "FILE")
              .description(sweep ? "After --, a command with its options." : "What to read.")
              .build());
    }
    return spec;
  }

  /** Returns the help of one command. */
  public static String help(Command command) {
    CommandLine line = Objects.requireNonNull(whole().getSubcommands().get(command.word()));
    return line.getUsageMessage(CommandLine.Help.Ansi.OFF)
        + "\nExample:\n  "
        + command.example()
        + "\n";
  }

  /** Returns the help of the program. */
  public static String help() {
    StringBuilder text =
        new StringBuilder(whole().getUsageMessage(CommandLine.Help.Ansi.OFF))
            .append("\nExamples:\n");
    for (Command command : List.of(Command.PROBABILITY, Command.TAIL, Command.DISTRIBUTION)) {
      text.append("  ").append(command.example()).append('\n');
    }
    return text.append("\nSee tasep COMMAND --help for the options.\n")
        .append(
            "Exit status: 0 answered, 2 bad input, 3 past a limit, 4 rejected by test, 1 a defect in tasep.\n")
        .toString();
  }

  /** Returns a completion script for bash and zsh. */
  public static String completion() {
    return AutoComplete.bash("tasep", whole());
  }

  private static CommandLine whole() {
    CommandSpec top = CommandSpec.create().name("tasep");
    top.usageMessage()
        .description("Exact finite-time answers for the totally asymmetric exclusion process.");
    top.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    top.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    for (Command command : Command.values()) {
      CommandSpec spec = of(command);
      spec.usageMessage()
          .description(command.help())
          .sortOptions(false)
          .abbreviateSynopsis(true)
          .longOptionsMaxWidth(22);
      top.addSubcommand(command.word(), spec);
    }
    return new CommandLine(top).setSeparator(" ");
  }
}
