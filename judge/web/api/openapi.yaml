openapi: 3.1.0
info:
  title: treejudge
  version: "1"
  description: Submit programs and read their verdicts. Responses may gain fields in later releases.
servers:
  - url: /
security:
  - token: []

paths:
  /healthz:
    get:
      operationId: checkHealth
      summary: Whether the judge can take submissions
      security: []
      responses:
        "200":
          description: It can.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: {const: ok}
        default: {$ref: "#/components/responses/Error"}

  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics
      description: Takes an admin's token, or the one set in JUDGE_METRICS_TOKEN.
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/openapi.json:
    get:
      operationId: getDescription
      summary: This document
      security: []
      responses:
        "200":
          description: An OpenAPI 3.1 document.
          content:
            application/json:
              schema: {type: object}

  /api/v1/me:
    get:
      operationId: getAccount
      summary: The account that the token belongs to
      responses:
        "200":
          description: The account.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Account"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/problems:
    get:
      operationId: listProblems
      summary: The problems, in course order
      description: A student gets a hidden one only once a contest or homework has opened it.
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/ProblemSummary"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/problems/{problem_id}:
    get:
      operationId: getProblem
      summary: A problem's statement, samples, editorial and fastest solutions
      parameters:
        - {name: problem_id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The problem.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Problem"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/languages:
    get:
      operationId: listLanguages
      summary: The languages on offer
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Language"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/ranking:
    get:
      operationId: getRanking
      summary: Students by problems solved
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Place"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/submissions:
    get:
      operationId: listSubmissions
      summary: Your submissions, newest first
      description: An admin gets everyone's.
      parameters:
        - {name: problem, in: query, schema: {type: string}}
        - {name: verdict, in: query, schema: {$ref: "#/components/schemas/Verdict"}}
        - {name: language, in: query, schema: {type: string}}
        - {name: contest, in: query, schema: {type: string}}
        - {name: user, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/SubmissionSummary"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: submit
      summary: Submit a program
      parameters:
        - name: Idempotency-Key
          in: header
          description: The same program under the same key gives the first submission again.
          schema: {type: string}
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [problem, source]
              properties:
                problem: {type: string}
                source: {type: string, format: binary, description: A file of up to 256 KiB.}
                language: {type: string, description: Taken from the file's name if left out.}
                contest: {type: string, description: The id of a contest or homework. Without it, this is practice.}
      responses:
        "201":
          description: It is stored, and will be graded.
          headers:
            Location: {required: true, schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Report"}
        "429": {$ref: "#/components/responses/TryLater"}
        "503": {$ref: "#/components/responses/TryLater"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/submissions/{submission_id}:
    get:
      operationId: getReport
      summary: A submission's report, for its author and admins
      parameters:
        - $ref: "#/components/parameters/submission_id"
      responses:
        "200":
          description: The report so far.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Report"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/submissions/{submission_id}/source:
    get:
      operationId: getSource
      summary: A submission's source in UTF-8, for its author and admins
      parameters:
        - $ref: "#/components/parameters/submission_id"
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/submissions/{submission_id}/counterexample:
    get:
      operationId: getCounterexample
      summary: The failing input of a submission's explanation, however large
      parameters:
        - $ref: "#/components/parameters/submission_id"
      responses:
        "200":
          description: The input.
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/trials:
    post:
      operationId: startTrial
      summary: Run a program on the samples or on a given input, without making an attempt
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [problem, source]
              properties:
                problem: {type: string}
                source: {type: string, format: binary, description: A file of up to 256 KiB.}
                language: {type: string, description: Taken from the file's name if left out.}
                input:
                  type: string
                  format: binary
                  description: Text or a file of up to 1 MiB. Without it, the samples are run.
      responses:
        "201":
          description: It is queued.
          headers:
            Location: {required: true, schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trial"}
        "429": {$ref: "#/components/responses/TryLater"}
        "503": {$ref: "#/components/responses/TryLater"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/trials/{trial_id}:
    get:
      operationId: getTrial
      summary: A trial, for its author and admins. It is kept for a day
      parameters:
        - {name: trial_id, in: path, required: true, schema: {type: integer}}
      responses:
        "200":
          description: Its examples are empty until its status is `done`.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trial"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/contests:
    get:
      operationId: listContests
      summary: The contests and homework that are open to you, the latest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Contest"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createContest
      summary: Make a contest or homework, as an admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/ContestFields"
                - required: [id, title, kind, scoring, start, end, problems]
      responses:
        "201": {$ref: "#/components/responses/Contest"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/contests/{contest_id}:
    get:
      operationId: getContest
      summary: One contest or homework
      parameters:
        - $ref: "#/components/parameters/contest_id"
      responses:
        "200": {$ref: "#/components/responses/Contest"}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: changeContest
      summary: Change some of its fields, as an admin. The scoreboard is counted again
      parameters:
        - $ref: "#/components/parameters/contest_id"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ContestFields"}
      responses:
        "200": {$ref: "#/components/responses/Contest"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/contests/{contest_id}/join:
    post:
      operationId: joinContest
      summary: Take part, and start your personal window if it has one. Joining again changes nothing
      parameters:
        - $ref: "#/components/parameters/contest_id"
      responses:
        "200": {$ref: "#/components/responses/Contest"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/contests/{contest_id}/scoreboard:
    get:
      operationId: getScoreboard
      summary: The scoreboard as you may see it
      description: An admin sees through a freeze. For homework, a student gets only their own line.
      parameters:
        - $ref: "#/components/parameters/contest_id"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/BoardLine"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}

  parameters:
    submission_id: {name: submission_id, in: path, required: true, schema: {type: integer}}
    contest_id: {name: contest_id, in: path, required: true, schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 100}}
    after:
      name: after
      in: query
      description: Where the page starts. Follow `next` rather than build it.
      schema: {type: string}

  responses:
    Text:
      description: Plain text.
      content:
        text/plain:
          schema: {type: string}
    Error:
      description: Nothing was done.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
    Contest:
      description: The contest as it is now.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Contest"}
    TryLater:
      description: Nothing was done, but the same request may work later.
      headers:
        Retry-After: {required: true, description: Seconds., schema: {type: integer}}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}

  schemas:
    Trial:
      allOf:
        - $ref: "#/components/schemas/TrialResult"
        - type: object
          required: [id, problem, language, status, queue_position]
          properties:
            id: {type: integer}
            problem: {type: string}
            language: {type: string}
            status: {type: string, enum: [queued, running, done]}
            queue_position: {type: [integer, "null"]}
    Error:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [code, message]
          properties:
            code: {type: string, examples: [not_found]}
            message: {type: string, description: For a person to read.}

    Next:
      type: [string, "null"]
      description: The path and query of the next page. Null on the last.

    Verdict:
      type: string
      enum: [AC, WA, TLE, MLE, OLE, RTE, CE, JE]

    Account:
      type: object
      required: [username, full_name, admin, solved]
      properties:
        username: {type: string}
        full_name: {type: string}
        admin: {type: boolean}
        solved: {type: integer}

    ProblemSummary:
      type: object
      required: [id, title, version, topics, time_limit_ms, memory_limit_mib, test_count,
                 proven_languages, max_score, hidden, solved, submissions, accepted, solvers]
      properties:
        id: {type: string}
        title: {type: string}
        version: {type: string, description: Changes with anything that can change a verdict.}
        topics: {type: array, items: {type: string}}
        time_limit_ms: {type: integer, description: Multiplied by a language's `time_factor`.}
        memory_limit_mib: {type: integer}
        test_count: {type: integer}
        proven_languages: {type: array, items: {type: string}}
        max_score: {type: number, description: 100 for a pass-fail problem.}
        hidden: {type: boolean}
        solved: {type: boolean, description: By you.}
        submissions: {type: integer, description: "Everyone's finished ones, without JE."}
        accepted: {type: integer}
        solvers: {type: integer}

    Problem:
      allOf:
        - $ref: "#/components/schemas/ProblemSummary"
        - type: object
          required: [statement, statement_pdf_url, samples, interactive, attachments, editorial, fastest]
          properties:
            statement: {type: string, description: Markdown with `$` maths. Not sanitised.}
            statement_pdf_url: {type: [string, "null"]}
            editorial: {type: string, description: Markdown. Empty while the problem is in a running contest.}
            samples:
              type: array
              items:
                type: object
                required: [input, answer]
                properties:
                  input: {type: string}
                  answer: {type: string}
                  dialogue:
                    type: string
                    description: In place of those two. `<` starts the judge's lines, `>` yours, and `---` a new pass.
            interactive: {type: boolean}
            attachments:
              type: object
              description: Each file's address, by its name.
              additionalProperties: {type: string}
            fastest:
              type: array
              items:
                type: object
                required: [user, language, time_ms, memory_kib]
                properties:
                  user: {type: string}
                  language: {type: string}
                  time_ms: {type: integer}
                  memory_kib: {type: integer}

    Language:
      type: object
      required: [id, name, version, extensions, compile_command, run_command, time_factor]
      properties:
        id: {type: string}
        name: {type: string}
        version: {type: string}
        extensions: {type: array, items: {type: string}}
        compile_command: {type: string}
        run_command: {type: string}
        time_factor: {type: number}

    Place:
      type: object
      required: [rank, user, solved, partial_points, last_solved_at]
      properties:
        rank: {type: integer}
        user: {type: string}
        solved: {type: integer}
        partial_points:
          type: number
          description: The best score on each unsolved problem, counted out of 100, added up.
        last_solved_at:
          type: string
          format: date-time
          description: For a student with no solve, the time of the last partial score.

    ContestFields:
      type: object
      properties:
        id: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$"}
        title: {type: string}
        kind: {type: string, enum: [contest, homework]}
        scoring: {type: string, enum: [icpc, points]}
        start: {type: string, format: date-time}
        end: {type: string, format: date-time, description: The deadline of homework.}
        problems:
          type: array
          items: {type: string}
          description: Ids, in order. A student gets none before their start, and no description.
        description: {type: string, description: Markdown.}
        group: {type: [string, "null"], description: A group's name. Null opens it to everybody.}
        best: {type: string, enum: [subtask, submission], description: By default subtask.}
        penalty_minutes: {type: integer, description: By default 20.}
        freeze_minutes: {type: [integer, "null"], description: Before the end. Not for homework.}
        revealed: {type: boolean, description: True ends the freeze.}
        window_minutes: {type: [integer, "null"], description: Each student's own time. Not for homework.}
        late_end: {type: [string, "null"], format: date-time, description: Only for homework.}
        late_deduction: {type: integer, description: In percent. Only for homework.}

    Contest:
      allOf:
        - $ref: "#/components/schemas/ContestFields"
        - type: object
          required: [id, title, kind, scoring, start, end, problems, status, frozen, joined,
                     your_start, your_end, url]
          properties:
            status: {type: string, enum: [upcoming, running, late, over]}
            frozen: {type: boolean}
            joined: {type: boolean}
            your_start: {type: string, format: date-time}
            your_end: {type: string, format: date-time, description: With your window or extension.}
            url: {type: string, description: The contest's page.}

    BoardLine:
      type: object
      required: [rank, user, solved, penalty, score, problems]
      properties:
        rank: {type: integer, description: Equals share one.}
        user: {type: string}
        solved: {type: integer}
        penalty: {type: integer, description: In minutes. 0 unless it is an ICPC contest.}
        score: {type: number, description: "Under ICPC scoring, 100 for each solve."}
        problems:
          type: array
          items:
            type: object
            required: [label, problem, attempts, pending, solved, minute, score, late]
            properties:
              label: {type: string}
              problem: {type: [string, "null"], description: Null until you may read it.}
              attempts: {type: integer, description: "Up to the first solve, without CE and JE."}
              pending: {type: integer, description: "Unjudged, JE, or hidden by the freeze."}
              solved: {type: boolean}
              minute: {type: [integer, "null"], description: Of the first submission with the full score.}
              score: {type: number}
              late: {type: boolean, description: A late submission has raised the score.}

    SubmissionSummary:
      type: object
      required: [id, user, problem, contest, language, created_at, status, verdict, time_ms,
                 memory_kib, score, max_score, url]
      properties:
        id: {type: integer}
        user: {type: string}
        problem: {type: string}
        contest: {type: [string, "null"], description: Null for practice.}
        language: {type: string}
        created_at: {type: string, format: date-time}
        status: {type: string, enum: [queued, running, done]}
        verdict:
          description: That of the first failing test. Null until done, as are time and memory.
          anyOf: [{$ref: "#/components/schemas/Verdict"}, {type: "null"}]
        time_ms: {type: [integer, "null"]}
        memory_kib: {type: [integer, "null"]}
        score:
          type: [number, "null"]
          description: Null until done. A pass-fail problem gives 100 or 0. Only a full score is a solve.
        max_score: {type: [number, "null"]}
        url: {type: string, description: The submission's page.}

    Report:
      allOf:
        - $ref: "#/components/schemas/SubmissionSummary"
        - type: object
          required: [message, tests, groups, test_count, queue_position, compiler_output, sample_stderr,
                     explanation, explanation_pending, open_contests]
          properties:
            message: {type: string}
            tests:
              description: Fills in while it runs. For a pass-fail problem it ends at the first failure.
              type: array
              items:
                type: object
                required: [name, verdict, time_ms, memory_kib]
                properties:
                  name: {type: string}
                  verdict: {$ref: "#/components/schemas/Verdict"}
                  time_ms: {type: integer}
                  memory_kib: {type: integer}
            groups:
              description: Empty for a pass-fail problem.
              type: array
              items:
                type: object
                required: [name, score, max_score, verdict]
                properties:
                  name: {type: string}
                  score: {type: number}
                  max_score: {type: number}
                  verdict:
                    description: That of its first failing test. Null if it was not run.
                    anyOf: [{$ref: "#/components/schemas/Verdict"}, {type: "null"}]
            test_count: {type: integer, description: "How many tests the problem has; for AC, how many were passed."}
            queue_position: {type: [integer, "null"], description: 1 runs next. Null unless queued.}
            compiler_output: {type: string}
            sample_stderr: {type: string, description: Only when the first failing test is a sample or is public.}
            explanation:
              anyOf: [{$ref: "#/components/schemas/Explanation"}, {type: "null"}]
            open_contests:
              type: array
              items: {type: string}
              description: If this is your practice, the contests and homework that would take its problem now.
            explanation_pending: {type: boolean, description: Ask again until this is false.}
