# Every repository, person and issue here is made up. Issues are numbered in the order given.
labels:
  bug: [d73a4a, Something is not working]
  enhancement: [a2eeef, A new feature or an improvement]
  documentation: ['0075ca', Guides and reference]
  good first issue: ['7057ff', A gentle way in]
  offline: [fbca04, Behaviour without a network]
  accessibility: ['0e8a16', Usable by everyone]
  i18n: [c5def5, Languages and scripts]
  needs triage: [null, Not looked at yet]

repositories:
  practice/trail-maps:
    description: A made-up hiking map that works where there is no signal.
    collaborators: [practice-user, practice-colleague, sample-heron, sample-lynx]
    issues:
      - title: Map goes blank when the signal drops
        daysAgo: 58
        author: sample-otter
        assignees: [practice-user]
        labels: [bug, offline]
        milestone: Spring release
        crlf: true
        body: |
          Halfway up the ridge the map turned grey, although I had viewed the whole route at home.

          ### Steps to reproduce

          1. Open any route on Wi-Fi
          2. Turn on flight mode
          3. Reload the page

          **Expected:** the tiles I have already seen. **Actual:** the browser's error page.
        comments:
          - [sample-heron, 'Confirmed. Nothing is cached yet, so a reload has nowhere to go.']
          - [practice-user, "I'll take this. The shell comes first, then the tiles."]
          - [sample-otter, 'Thank you! I can test it on Saturday, on the same ridge. 🥾']
      - title: Add a legend for trail difficulty
        daysAgo: 55
        author: practice-user
        assignees: [practice-user]
        state: closed
        labels: [enhancement]
        body: Nobody knows what the dotted purple line means, including us.
        comments:
          - [sample-lynx, 'It means "bring a rope". The legend is in the corner menu now.']
      - title: First tile takes nine seconds on one bar of signal
        daysAgo: 49
        author: sample-heron
        assignees: [practice-user, sample-heron]
        labels: [offline, enhancement]
        body: |
          We wait for the network even when the tile is already saved.

          ![Bar chart of seconds to the first tile](ORIGIN/images/first-tile.svg)

          | Connection | First tile | Whole screen |
          | :--------- | ---------: | -----------: |
          | Wi-Fi      |      1.1 s |        1.8 s |
          | 3G         |      4.2 s |        7.5 s |
          | One bar    |      9.0 s |      gave up |
        comments:
          - [
              practice-colleague,
              "> We wait for the network\n\nShow the saved tile first, then swap it. Related to #1.",
            ]
      - title: Elevation profile is upside down south of the equator
        daysAgo: 46
        author: sample-wren
        assignees: [practice-colleague]
        labels: [bug]
        body: |
          The sign of the latitude leaks into the height:

          ```ts
          const height = Math.sign(point.latitude) * point.elevation;
          ```
        comments:
          - [practice-colleague, '@practice-user do you remember why the sign is there?']
      - title: Cache map tiles as they are viewed
        daysAgo: 41
        author: sample-lynx
        assignees: [practice-user]
        pullRequest: true
        labels: [offline]
        body: 'Stores each tile after its first download. Part of #1.'
        comments:
          - [sample-heron, Please put a cap on the cache before we merge this.]
      - title: Search does not find “Crêt de la Neige” without the accent
        daysAgo: 37
        author: sample-marten
        assignees: [practice-user]
        labels: [bug, i18n]
        body: Typing `cret` finds nothing. The same goes for Großglockner, Åreskutan and Peñalara.
        comments:
          - [sample-marten, 'Même problème avec « Aiguille du Goûter », évidemment.']
      - title: 离线时无法搜索地名
        daysAgo: 33
        author: sample-crane
        assignees: [practice-user]
        labels: [i18n, offline]
        body: |
          没有网络的时候，搜索框一直在转圈。已经下载的地图里明明有这些地名。

          In English: searching for a place never finishes offline, even inside a saved map.
        comments:
          - [sample-crane, 补充一下：重新连接以后就恢复正常了。]
      - title: 登山道の名前が途中で切れる
        daysAgo: 30
        author: sample-tanuki
        labels: [i18n, bug]
        body: 長い名前がラベルの途中で切れてしまいます。スマートフォンの縦画面で確認しました。
        comments:
          - [sample-lynx, ありがとうございます。次のリリースで直します。]
      - title: Route named <img src=x onerror=alert(1)> shows as a broken image
        daysAgo: 27
        author: sample-otter
        assignees: [practice-user]
        labels: [bug]
        body: |
          Route names are put into the page as HTML. They should stay text.

          <script>document.title = 'This must never run';</script>

          <details><summary>Other names that break</summary>

          - `Fish & Chips <b>loop</b>`
          - [A link that must do nothing](<javascript:alert(1)>)

          </details>
      - title: Checklist for the spring release
        daysAgo: 24
        author: practice-user
        assignees: [practice-user]
        milestone: Spring release
        labels: [documentation]
        body: |
          - [x] Legend (#2)
          - [ ] Maps that open offline (#1)
          - [ ] Faster first tile (#3)
          - [ ] ~~3D terrain~~ next year

          > [!NOTE]
          > The passes open in May, so that is the deadline.
      - title: Compass needle spins near the car park
        daysAgo: 22
        author: null
        assignees: [practice-user]
        labels: [needs triage]
        comments:
          - [null, It stopped when I took the magnet off my phone case.]
      - title: Replace the map with a list of directions
        daysAgo: 20
        author: sample-wren
        state: closed
        stateReason: not_planned
        locked: true
        body: Maps are hard to fold.
        comments:
          - [sample-heron, 'This one does not need folding. Closing, and locking the thread.']
      - title: Zoom buttons cannot be reached by keyboard
        daysAgo: 16
        author: sample-marten
        assignees: [practice-user]
        labels: [accessibility, good first issue]
        body: <kbd>Tab</kbd> skips both, because they are `<div>` elements with a click handler.
      - title: Update the tile decoder to 4.2
        daysAgo: 12
        author: sample-updater[bot]
        assignees: [practice-user]
        pullRequest: true
        body: Updates the tile decoder from 4.1 to 4.2.
      - title: Export a route as GPX
        daysAgo: 9
        author: practice-user
        labels: [enhancement]
        body: Watches read GPX. A download button on the route page would be enough.
      - title: Battery drains while the map is in a pocket
        daysAgo: 5
        author: sample-otter
        labels: [bug, needs triage]
        body: |
          Down to 20% by lunch. @practice-user, could it be the retries from the slow connection?

          ![The chart I mean](ORIGIN/attachments/retries.svg)
      - title: Warn before a saved map is removed to free space
        daysAgo: 2
        author: practice-colleague
        assignees: [practice-user]
        labels: [offline, enhancement]
        body: The browser may clear storage by itself. Ask with `navigator.storage.persist()` and show the answer.

  practice/recipe-box:
    description: A made-up recipe app for kitchens with thick walls.
    issues:
      - title: Doubling a recipe also doubles the oven temperature
        daysAgo: 52
        author: sample-wren
        assignees: [practice-user]
        labels: [bug]
        body: |
          Two cakes do not need 360 °C.

          ```diff
          - scale(recipe.numbers, factor)
          + scale(recipe.ingredients, factor)
          ```
        comments:
          - [practice-colleague, 'The baking time too. My bread has been in since Tuesday.']
      - title: Shopping list forgets ticks made in the shop's basement
        daysAgo: 44
        author: practice-user
        assignees: [practice-user]
        labels: [offline, bug]
        body: Ticks made without a signal are lost. They should wait in a queue and be sent later.
        comments:
          - [sample-lynx, And sent only once. I now own six jars of mustard.]
          - [practice-user, 'Noted: **never lost, never doubled**.']
      - title: Crème brûlée sorts after Zucchini
        daysAgo: 39
        author: sample-marten
        assignees: [practice-user]
        state: closed
        labels: [i18n, good first issue]
        body: Sorting compares bytes. `Intl.Collator` would put it with the other desserts.
      - title: Keep the screen awake while a timer runs
        daysAgo: 28
        author: sample-otter
        assignees: [practice-colleague]
        labels: [enhancement]
        body: Unlocking a phone with dough on both hands is not going well.
      - title: Convert cups to grams
        daysAgo: 19
        author: practice-colleague
        assignees: [practice-colleague]
        pullRequest: true
        body: Adds densities for forty ingredients.
      - title: Timer is silent for screen reader users
        daysAgo: 14
        author: sample-heron
        state: closed
        labels: [accessibility]
        body: The end of a timer only flashes. @practice-user suggested a live region.
      - title: Explain how to import recipes
        daysAgo: 7
        author: practice-user
        labels: [documentation, good first issue]

  practice-user/field-notes:
    description: A made-up private repository that only practice-user can see.
    private: true
    collaborators: [practice-user]
    issues:
      - title: Draft the talk on offline-first design
        daysAgo: 18
        author: practice-user
        assignees: [practice-user]
        body: |
          Start by pulling out the network cable.

          ![A chart for the second slide](ORIGIN/user-attachments/assets/made-up-chart)
      - title: Book the night train to the workshop
        daysAgo: 11
        author: practice-user
        state: closed

  practice-colleague/surprise-party:
    description: A made-up private repository that only practice-colleague can see.
    private: true
    collaborators: [practice-colleague]
    issues:
      - title: Order the cake without anyone noticing
        daysAgo: 6
        assignees: [practice-colleague]
        body: Lemon, for twelve.

  upstream/tiny-router:
    description: A made-up library that neither practice account can push to.
    collaborators: [sample-lynx]
    issues:
      - title: Back button skips a page after a redirect
        daysAgo: 35
        author: practice-user
        labels: [bug]
        body: A redirect should replace the history entry, not add one.
        comments:
          - [sample-lynx, Agreed. A pull request would be welcome.]
      - title: Tabs or spaces?
        daysAgo: 26
        author: sample-wren
        locked: true
        body: Let us settle this calmly.
      - title: Routes fail when the app is served from a sub-folder
        daysAgo: 8
        author: sample-crane
        labels: [bug]
        body: Paths that start with `/` ignore the folder.

  practice/old-website:
    description: A made-up repository that has been archived, and so is read-only.
    archived: true
    issues:
      - title: Visitor counter is stuck at 999
        daysAgo: 400
        author: sample-otter
        body: It has only three digits.
