#!/usr/bin/env node
import '../dist/pennos-sched.js';
