//! Plots for slides.
