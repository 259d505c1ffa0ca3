#include "certificate.hpp"

#include <fmt/format.h>

#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/research/ratio/length_game.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/support/text.hpp>

// The text is put together directly: a proof can hold millions of numbers, and none of a user's
// words.
namespace gauntlet::bounding {
namespace {

template <class Items, class Show>
std::string json_list(const Items& items, Show show, std::string_view separator = ",") {
  return "[" + join(items, show, separator) + "]";
}

std::string json_number(const Number& x) { return '"' + x.str() + '"'; }
std::string json_form(const Vector& form) { return json_list(form, json_number); }
std::string json_index(std::size_t index) { return std::to_string(index); }

constexpr auto json_pair = [](const auto& pair) {
  const auto& [first, second] = pair;
  return fmt::format("[{},{}]", first, second);
};

std::string with_member(std::string object, std::string_view key, std::string_view value) {
  return object.insert(object.size() - 1, fmt::format(R"(,"{}":{})", key, value));
}
// An empty list is left out.
template <class Items, class Show>
std::string with_list(std::string object, std::string_view key, const Items& items, Show show) {
  return items.empty() ? object : with_member(std::move(object), key, json_list(items, show));
}

std::string fork_json(const Halfspace& half, std::size_t yes, std::size_t no) {
  return fmt::format(R"({{"form":{},"strict":{},"yes":{},"no":{}}})", json_form(half.normal),
                     half.strict, yes, no);
}

std::string node_json(const TreeNode& node) {
  if (const Fork* fork = std::get_if<Fork>(&node)) {
    if (const auto* half = std::get_if<Halfspace>(&fork->test))
      return fork_json(*half, fork->yes, fork->no);
    if (const auto* test = std::get_if<LevelTest>(&fork->test)) {
      return fmt::format(R"({{"higher":{},"lower":{},"levels":{},"yes":{},"no":{}}})", test->higher,
                         test->lower, test->gap, fork->yes, fork->no);
    }
    if (const auto* test = std::get_if<ResidueTest>(&fork->test)) {
      return fmt::format(R"({{"residue":{},"yes":{},"no":{}}})", test->residue, fork->yes,
                         fork->no);
    }
    if (const auto* test = std::get_if<LengthTest>(&fork->test)) {
      const auto term_json = [](const auto& term) {
        return fmt::format("[{},{}]", term.first, json_number(term.second));
      };
      return with_list(fork_json(test->half, fork->yes, fork->no), "clocks", test->clocks,
                       term_json);
    }
    const auto& test = std::get<TimeTest>(fork->test);
    return fmt::format(R"({{"later":{},"earlier":{},"gap":{},"strict":{},"yes":{},"no":{}}})",
                       test.later, test.earlier, json_number(test.gap), test.strict, fork->yes,
                       fork->no);
  }
  const Leaf* leaf = std::get_if<Leaf>(&node);
  if (leaf == nullptr) return "null";
  const std::string text = fmt::format(
      R"({{"takers":{},"place":{},"weights":{},"times":{}}})", json_list(leaf->takers, json_index),
      leaf->place, json_list(leaf->weights, json_form), json_list(leaf->times, json_index));
  return with_list(with_list(text, "jobs", leaf->jobs, json_index), "starts", leaf->starts,
                   json_pair);
}

std::string held_json(const std::optional<Place::Held>& held) {
  if (!held) return "null";
  const std::string text =
      fmt::format(R"({{"weight":{},"deadline":{}}})", held->weight, held->deadline);
  if (held->release) return with_member(text, "release", json_index(*held->release));
  return held->job ? with_member(text, "job", json_index(*held->job)) : text;
}

std::string place_json(const Place& place, int resolution) {
  const auto job_json = [](const Place::Job& job) {
    return fmt::format(R"({{"weight":{},"deadline":{},"open":{}}})", job.weight, job.deadline,
                       json_list(job.open, json_index));
  };
  std::string text =
      with_list(fmt::format(R"({{"weights":{},"times":{},"running":{},"nodes":{}}})", place.weights,
                            place.times, json_list(place.running, held_json),
                            json_list(place.nodes, node_json)),
                "jobs", place.jobs, job_json);
  if (!place.alarm) return text;
  return with_member(text, "alarm",
                     fmt::format(R"({{"time":{},"gap":{}}})", place.alarm->time,
                                 json_number(Number(place.alarm->steps, resolution))));
}

// Without the limits that two others imply, which are most of a large certificate.
std::string zone_json(const Zone& zone) {
  const std::size_t size = zone.size();
  std::vector<std::optional<Zone::Limit>> kept;
  for (std::size_t i = 0; i < size * size; ++i)
    kept.push_back(i / size == i % size ? std::nullopt : zone.limit(i / size, i % size));
  std::vector<std::string> limits;
  for (std::size_t i = 0; i < size * size; ++i) {
    const std::size_t a = i / size;
    const std::size_t b = i % size;
    std::optional<Zone::Limit>& limit = kept[i];
    for (std::size_t via = 0; via < size && limit; ++via) {
      const std::optional<Zone::Limit>& first = kept[a * size + via];
      const std::optional<Zone::Limit>& second = kept[via * size + b];
      if (first && second && first->most + second->most == limit->most &&
          (first->strict || second->strict) == limit->strict)
        limit.reset();
    }
    if (limit) limits.push_back(fmt::format("[{},{},{},{}]", a, b, limit->most, limit->strict));
  }
  return json_list(limits, std::identity());
}

bool has_reached_part(const Partition& partition, std::size_t index) {
  const Cell& cell = partition.cells[index];
  return cell.cut ? has_reached_part(partition, cell.inside) ||
                        has_reached_part(partition, cell.inside + 1)
                  : cell.reached;
}

WrittenProof::Tree tree_of(const Partition& partition, const Potential& potential,
                           std::size_t node) {
  const Machine& machine = partition.graph().machine();
  std::vector<std::size_t> order{node};
  WrittenProof::Tree tree{partition.weights(node), {}};
  while (tree.cells.size() < order.size()) {
    const std::size_t index = order[tree.cells.size()];
    const Cell& cell = partition.cells[index];
    WrittenCell& written = tree.cells.emplace_back();
    if (!has_reached_part(partition, index)) continue;
    if (cell.cut) {
      written.cut = {machine.with_unit_of_one(cell.cut->normal), cell.cut->strict};
      written.inside = order.size();
      order.insert(order.end(), {cell.inside, cell.inside + 1});
    } else {
      written.lead = machine.with_unit_of_one(potential.lead[index]);
    }
  }
  return tree;
}

std::size_t kind_of(const Move& move) {
  constexpr std::size_t kFirstWithSlack = 8;
  constexpr std::size_t kKindsOfMove = 16;
  if (move.event != Event::kOffer) return 1 + static_cast<std::size_t>(move.event);
  const std::size_t kind = move.slack == Slack::kOwed ? 2 : move.optimum_takes ? 1 : 0;
  return kind + (move.slack == Slack::kNone ? kKindsOfMove * move.inside : kFirstWithSlack);
}

// What a position of version 1 lacks.
std::string with_jobs_and_spans(std::string text, const SymbolicState& position,
                                const std::optional<LengthGame>& lengths) {
  if (position.simultaneous > 0)
    text = with_member(std::move(text), "simultaneous", json_index(position.simultaneous));
  std::vector<std::string> owed;
  for (std::size_t window = 0; window < position.windows.open; ++window)
    owed.emplace_back(position.windows.owes(window) ? "true" : "false");
  text = with_list(std::move(text), "windows", owed, std::identity());
  if (position.windows.close_early && !owed.empty())
    text = with_member(std::move(text), "close_early", "true");
  if (!lengths) return text;
  return with_list(std::move(text), "spans", lengths->spans_at(position), json_pair);
}

}  // namespace

std::string machine_json(const Machine& machine) {
  const Terms& terms = machine.terms;
  std::string flags;
  for (const auto& [key, is_set] :
       {std::pair("unit_weights", terms.has_unit_weights()),
        std::pair("weighs_lengths", terms.weighs_lengths()),
        std::pair("has_jobs", terms.has_jobs()), std::pair("wakes", terms.wakes())}) {
    if (is_set) flags += fmt::format(R"("{}":true,)", key);
  }
  if (terms.modulus > 1) flags += fmt::format(R"("modulus":{},)", terms.modulus);
  const auto show_place = [&](const Place& place) { return place_json(place, terms.resolution); };
  return fmt::format(
      R"({{"probabilities":{},"unit":{},"positive_weights":{},"period":{},{}"places":{}}})",
      json_form(machine.probabilities), machine.has_unit, terms.positive_weights, terms.period,
      flags, json_list(machine.places, show_place, ",\n  "));
}

std::string tree_json(const WrittenProof::Tree& tree) {
  const auto cell_json = [](const WrittenCell& cell) {
    if (cell.cut) return fork_json(*cell.cut, cell.inside, cell.inside + 1);
    return cell.lead ? fmt::format(R"({{"lead":{}}})", json_form(*cell.lead)) : "null";
  };
  return fmt::format(R"({{"weights":{},"cells":{}}})", tree.weights,
                     json_list(tree.cells, cell_json));
}

std::string bars_json(std::size_t weights, const std::vector<std::optional<Number>>& leads) {
  const auto lead_json = [](const auto& lead) { return lead ? json_number(*lead) : "null"; };
  return fmt::format(R"({{"weights":{},"bars":{}}})", weights, json_list(leads, lead_json));
}

std::string proof_json(const Partition& partition, const Potential& potential) {
  const GameGraph& graph = partition.graph();
  WrittenProof proof{{}, positions_of(graph.arena(), graph.cover())};
  for (std::size_t node = 1; node < graph.weights().size(); ++node)
    proof.potentials.push_back(tree_json(tree_of(partition, potential, node)));
  return proof_json(graph.machine(), proof);
}

std::vector<WrittenProof::Position> positions_of(const Arena& arena,
                                                 const std::vector<GameGraph::Covered>& cover) {
  std::vector<WrittenProof::Position> positions;
  for (const auto& [index, node, next] : cover) {
    std::vector<Move> moves = arena.moves[index];
    for (std::size_t i = 0; i < moves.size(); ++i) moves[i].target = next[i];
    positions.push_back({arena.positions[index], node - 1, std::move(moves)});
  }
  return positions;
}

std::string proof_json(const Machine& machine, const WrittenProof& proof) {
  std::optional<LengthGame> lengths;
  if (machine.terms.weighs_lengths()) lengths.emplace(machine);
  std::map<Zone, std::size_t> zone_indexes;
  std::vector<std::string> zones;
  std::vector<std::string> positions;
  for (const auto& [position, potential, moves] : proof.positions) {
    const auto [zone, is_new] = zone_indexes.try_emplace(position.zone, zones.size());
    if (is_new) zones.push_back(zone_json(position.zone));
    const auto move_json = [](const Move& move) {
      return fmt::format("{},{},{}", kind_of(move), move.leaf, move.target);
    };
    positions.push_back(with_jobs_and_spans(
        fmt::format(R"({{"place":{},"zone":{},"potential":{},{}{}"moves":{}}})", position.place,
                    zone->second, potential, position.mid_instant ? R"("mid_instant":true,)" : "",
                    position.offers > 0 ? fmt::format(R"("offers":{},)", position.offers) : "",
                    json_list(moves, move_json)),
        position, lengths));
  }
  const auto lines = [](const auto& texts) { return json_list(texts, std::identity(), ",\n  "); };
  return fmt::format("{{\"grains\":{},\n \"potentials\":{},\n \"zones\":{},\n \"positions\":{}}}",
                     machine.terms.resolution, lines(proof.potentials), lines(zones),
                     lines(positions));
}

std::string family_json(const Family& family) {
  // Version 1 has only times that all move by one shift.
  const Number shift = family.members.back().release.step;
  const auto is_plain = [&](const Family::Member& one) {
    return !one.release.has_epsilon() && !one.deadline.has_epsilon() && one.release.step == shift &&
           one.deadline.step == shift;
  };
  const bool has_shift =
      (family.repeats_from || shift == 0) && !family.bend &&
      std::ranges::all_of(std::span(family.members).subspan(family.repeats_from.value_or(0)),
                          is_plain);
  const auto drift_json = [&](const Drift& x) {
    return has_shift && !x.has_epsilon() ? json_number(x.start)
                                         : json_form({x.start, x.step, x.tiny, x.tiny_step});
  };
  const auto member_json = [&](const Family::Member& member) {
    return fmt::format(R"({{"release":{},"deadline":{},{}"scheduled":{}}})",
                       drift_json(member.release), drift_json(member.deadline),
                       family.weighs_lengths ? ""
                                             : fmt::format(R"("weight":{},"growth":{},)",
                                                           json_number(member.weight.start),
                                                           json_number(member.weight.step)),
                       member.optimum_takes);
  };
  std::string head = family.bend ? fmt::format(R"("bend":{},)", drift_json(*family.bend)) : "";
  if (family.repeats_from) head += fmt::format(R"("repeats_from":{},)", *family.repeats_from);
  if (family.repeats_from && has_shift) head += fmt::format(R"("shift":{},)", json_number(shift));
  return fmt::format(R"({{{}"offers":{}}})", head, json_list(family.members, member_json, ",\n  "));
}

Evidence evidence_of_bound(const Terms& terms, std::string machine, std::string proof,
                           const Number& ratio) {
  return {std::move(machine),    std::move(proof), "", ratio, terms.most_offers, "",
          terms.positive_weights};
}

std::string write_certificate(const Terms& terms, const Game& worst, const Evidence& evidence) {
  const std::string ratio = evidence.ratio ? json_number(*evidence.ratio) : "null";
  std::string text = fmt::format(
      "{{\n \"format\": \"gauntlet-ratio\",\n \"version\": {},\n \"class\": \"{}\",\n \"lower\": "
      "\"{}\",\n"
      " \"upper\": {},\n \"unbounded\": {}",
      terms.has_free_weights_and_no_jobs() && evidence.levels.empty() && evidence.parts.empty() ? 1
                                                                                                : 2,
      name_of(terms.instance_class).name, worst.ratio().str(),
      evidence.most_offers ? "null" : ratio, !evidence.family.empty() || !worst.ratio().finite());
  const auto add_member = [&](std::string_view key, std::string_view value) {
    if (!value.empty()) text.append(",\n \"").append(key).append("\": ").append(value);
  };
  if (terms.weight_function != WeightFunction::kAll)
    add_member("weight_function", fmt::format(R"("{}")", spelling_of(terms.weight_function)));
  if (terms.instance_class == InstanceClass::kJobs)
    add_member("flexible", json_index(terms.flexible));
  if (terms.simultaneous) add_member("simultaneous", json_index(*terms.simultaneous));
  if (evidence.most_offers) {
    add_member("short_instances",
               fmt::format(R"({{"offers": {}, "upper": {}}})", *evidence.most_offers, ratio));
  }
  if (evidence.with_all_shifts)
    add_member("upper_with_all_shifts", json_number(*evidence.with_all_shifts));
  add_member("game", trim(write_game(worst)));
  add_member("machine", evidence.machine);
  add_member("family", evidence.family);
  add_member("proof", evidence.proof);
  add_member("levels", evidence.levels);
  add_member("parts", evidence.parts);
  return text + "\n}\n";
}

}  // namespace gauntlet::bounding
