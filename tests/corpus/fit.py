"""Fit the judge's odds, and write them to replica/formulas/odds.json.

    python -m tests.corpus.fit

It reads what `tests.corpus.gather` has put in out/print, but never the works that are set aside,
and the labelled pages of ../shared if that is there. Works are dealt into folds. The odds of a
step that go into the examples of faults come from the other folds, and so do the odds of a fault
that are compared with the real errors to set their scale.
"""

import gc
import json
import zlib
from functools import partial
from multiprocessing import Pool

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.linear_model import LogisticRegression

from replica.formulas import odds
from replica.formulas.evidence import FaultFeatures
from replica.formulas.priors import StepFeatures
from tests.corpus import examples, generated
from tests.corpus.labelled import GATHERED, SHARED, labelled, unlabelled

FOLDS = 3
GENERATED = 450
DOUBTED, CALIBRATED = -1.0, -1.5
"""Log odds: above which an unlabelled charge is left out, and a labelled one sets the scale."""
STEP_TREES = {
    "max_iter": 100,
    "max_leaf_nodes": 16,
    "learning_rate": 0.15,
    "max_features": 0.4,
    "min_samples_leaf": 30,
}
FAULT_TREES = {
    "max_iter": 160,
    "max_leaf_nodes": 8,
    "learning_rate": 0.06,
    "max_features": 0.3,
    "min_samples_leaf": 30,
}
STEP_WEIGHTS = {"labelled": 1.0, "unlabelled": 0.4, "generated": 0.6}
FAULT_WEIGHTS = {"labelled": 1.0, "unlabelled": 0.3, "planted": 0.2, "generated": 0.2}
FAULT_NAMES = (*FaultFeatures._fields, *(f"step.{name}" for name in StepFeatures._fields))
RISING = "balance lead support prior fit kinship second_support witnesses company".split()
RISING += "is_stated_total is_stated_look_up is_whole_column".split()
FALLING = "cost own_gain own_copy_gain target_gain holds_otherwise crowd signs_belied".split()
"""The features with which the odds may only rise, or only fall."""


def fold_of(work):
    return zlib.crc32(work.encode()) % FOLDS


def fitted(rows, names, settings, weights):
    """Boosted trees, in the form that the package reads."""
    signs = [(name in RISING) - (name in FALLING) for name in names]
    trees = HistGradientBoostingClassifier(
        **settings, monotonic_cst=signs, l2_regularization=5.0, early_stopping=False, random_state=0
    )
    trees.fit(
        np.array([each.features for each in rows], float),
        [each.is_true for each in rows],
        [each.weight * weights[each.source] for each in rows],
    )
    base = float(trees._baseline_prediction.item())
    return odds.Model(
        names, round(base, 3), [_nested(each[0].nodes, 0) for each in trees._predictors]
    )


def _nested(nodes, at):
    node = nodes[at]
    if node["is_leaf"]:
        return round(float(node["value"]), 3)
    below = (_nested(nodes, node[side]) for side in ("left", "right"))
    return [int(node["feature_idx"]), round(float(node["num_threshold"]), 3), *below]


def with_slopes(rows, names, settings, weights):
    """The mean of the trees and a logistic regression, which rises where they level off."""
    values = np.array([[*map(odds.compressed, each.features)] for each in rows])
    middle, spread = values.mean(0), values.std(0) + 0.2
    line = LogisticRegression(C=0.1, max_iter=300).fit(
        (values - middle) / spread,
        [each.is_true for each in rows],
        [weights[each.source] for each in rows],
    )
    slopes, trees = line.coef_[0] / spread, fitted(rows, names, settings, weights)
    base = trees.base + line.intercept_.item() - slopes @ middle
    return scaled(trees._replace(base=float(base), slopes=slopes.tolist()), 0.5, 0.0)


def scaled(model, factor, shift):
    def tree_of(tree):
        is_leaf = not isinstance(tree, list)
        return round(tree * factor, 3) if is_leaf else [*tree[:2], *map(tree_of, tree[2:])]

    return model._replace(
        base=round(model.base * factor + shift, 3),
        trees=[*map(tree_of, model.trees)],
        slopes=[round(each * factor, 4) for each in model.slopes],
    )


def in_folds(rows, *settings, fit=fitted):
    """For each fold, a model that has not seen it; and last, one that has seen all."""
    return [
        fit([each for each in rows if fold_of(each.work) != fold], *settings)
        for fold in range(FOLDS + 1)
    ]


def calibrated(models, rows):
    """The models, scaled so that their odds are those of the real errors that each has not seen."""
    real = [each for each in rows if each.source == "labelled"]
    scores = [[models[fold_of(each.work)].log_odds(each.features)] for each in real]
    near = [(own, e.is_true) for own, e in zip(scores, real, strict=True) if own[0] > CALIBRATED]
    line = LogisticRegression(C=100).fit(*zip(*near, strict=True))
    return [scaled(each, line.coef_.item(), line.intercept_.item()) for each in models]


def fault_models(rows):
    """Unlabelled print has real errors too, so its likeliest charges are not taken as false."""
    settings = FAULT_NAMES, FAULT_TREES, FAULT_WEIGHTS
    known = [each for each in rows if each.source != "unlabelled"]
    first = fitted(known, *settings)
    others = (each for each in rows if each.source == "unlabelled")
    rows = known + [each for each in others if first.log_odds(each.features) < DOUBTED]
    return calibrated(in_folds(rows, *settings, fit=with_slopes), rows)


def _faults_in(models, sample):
    return examples.faults_in(sample, odds.Odds(models[fold_of(sample.work)], None))


def samples():
    found = [*labelled(GATHERED / "fit"), *labelled(SHARED / "corpus" / "pages")]
    found += unlabelled(SHARED / "cases" / "pages")
    found += gathered(examples.excerpts, unlabelled(GATHERED / "whole"))
    found += map(generated.sample, range(GENERATED))
    return sorted(found, key=lambda each: -len(each.text))


def gathered(find, texts):
    with Pool(initializer=gc.set_threshold, initargs=(200_000, 50, 100)) as pool:
        return [row for rows in pool.map(find, texts, 1) for row in rows]


def save(step, fault):
    data = {"step": step._asdict(), "fault": fault._asdict()}
    odds.FILE.write_text(json.dumps(data, separators=(",", ":")).replace("]],[", "]],\n[") + "\n")


def main():
    texts = samples()
    steps = in_folds(
        gathered(examples.steps_in, texts), StepFeatures._fields, STEP_TREES, STEP_WEIGHTS
    )
    rows = gathered(partial(_faults_in, steps), texts)
    faults = fault_models(rows)
    save(steps[-1], faults[-1])


if __name__ == "__main__":
    main()
