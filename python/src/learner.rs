//! Lets the engine play a learner that is written in Python.
//!
//! The engine's trait has no way to fail. So the first exception is set aside, the round ends with every learner
//! choosing evenly, and the run raises the exception then.

use std::sync::{Arc, OnceLock};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The first exception that any learner of one run has raised.
#[derive(Clone, Default)]
pub struct Failure(Arc<OnceLock<PyErr>>);

/// One player's Python object. A clone shares the object, which is safe because Python cannot copy a run.
#[derive(Clone)]
pub struct PythonLearner {
    /// The Python object, or `None` if creating it failed.
    object: Option<Arc<Py<PyAny>>>,
    action_count: usize,
    failure: Failure,
}

impl Failure {
    /// Raises the exception, with its traceback, if there has been one.
    pub fn check(&self, python: Python) -> PyResult<()> {
        self.0.get().map_or(Ok(()), |error| Err(error.clone_ref(python)))
    }

    /// Calls Python, unless that has failed before.
    fn attempt<T>(&self, call: impl FnOnce(Python) -> PyResult<T>) -> Option<T> {
        self.0.get().is_none().then_some(())?;
        Python::attach(call).map_err(|error| self.0.set(error)).ok()
    }
}

impl PythonLearner {
    pub fn new(class: &Py<PyAny>, actions: &[Vec<usize>], failure: &Failure) -> Self {
        let object = failure.attempt(|python| class.call1(python, (actions,)));
        Self { object: object.map(Arc::new), action_count: actions.len(), failure: failure.clone() }
    }

    fn checked(&self, weights: Vec<f64>) -> PyResult<Vec<f64>> {
        let total: f64 = weights.iter().sum();
        let wanted = self.action_count;
        let fault = match weights.iter().position(|weight| !(0.0..f64::INFINITY).contains(weight)) {
            _ if weights.len() != wanted => {
                format!("{} weights for {wanted} actions. Give one for each", weights.len())
            }
            Some(index) => format!(
                "{} for action {index}. Each weight must be finite, and 0 or more",
                weights[index]
            ),
            None if total == 0.0 || !total.is_finite() => format!(
                "weights that add up to {total}. If they are exponentials, subtract the largest exponent first"
            ),
            None => return Ok(weights),
        };
        Err(PyValueError::new_err(format!("weights() gave {fault}.")))
    }
}

impl congestexp::Learner for PythonLearner {
    fn weights(&self) -> Vec<f64> {
        let ask = |object: &Arc<Py<PyAny>>| {
            self.failure.attempt(|python| {
                self.checked(object.bind(python).call_method0("weights")?.extract()?)
            })
        };
        self.object.as_ref().and_then(ask).unwrap_or_else(|| vec![1.0; self.action_count])
    }

    fn learn(&mut self, action: usize, losses: &[Option<f64>]) {
        if let Some(object) = &self.object {
            self.failure.attempt(|python| object.call_method1(python, "learn", (action, losses)));
        }
    }
}
