package dev.revenant.agent.profile.survey;

import java.util.List;

/**
 * A class that looks counted or pooled.
 *
 * @param evidence the methods that make it look so
 * @param rules the lines of its section in a profile, or none where {@code --track} knows them
 */
public record Suggestion(String className, String evidence, List<String> rules) {}
