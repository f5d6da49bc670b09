#!/usr/bin/env node
import '../dist/pennos-tui.js';
