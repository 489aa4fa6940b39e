# Atlas CMMS. Read from its source (Grashjs/cmms, commit d4ce8ef); not tried on a running server.
format: 1
notice: Import assets.csv first. Atlas leaves a task unlinked if its asset is not there yet.
bom: yes  # Its parser garbles UTF-8 without one.
files:
  - name: assets.csv
    rows: assets
    columns:
      ID: ""  # Without this empty column, Atlas takes Name for it.
      # The first word keeps a tag like 00123 or 3-12 from becoming a number or a date.
      Name: &asset {value: "Gearbox {id}", max_length: 255, required: yes, unique: yes}
      Description: {value: "{title}. {asset_note}"}
      Status: ""
      Archived: ""
      Location Name: &location {value: "{location}", text_only: yes}
      Parent Asset: ""
      Area: ""
      Barcode: ""
      Category: ""
      Primary User: ""
      Warranty Expiration Date: ""
      Additional Information: "{oil_kind}"
      Serial Number: ""
      Assigned To: ""
      Teams: ""
      Parts: ""
      Vendors: ""
      Contractors: ""
      Acquisition cost: ""
  - name: tasks.csv
    rows: tasks
    columns:
      Name: &title {value: "Oil change {id} {name}", max_length: 255, too_long: shorten, required: yes}
      Starts On: {value: "{due}", required: yes}
      Ends On: ""
      Frequency: {value: "{every}", required: yes}
      Due Date Delay: ""
      Recurrence Type: {value: "{every_unit}", map: {day: daily, month: monthly}}
      Recurrence Based On: Completed Date
      Days Of Week: ""
      ID: ""
      Title: *title
      Description: "{task_note}"
      Estimated Hours: ""
      Priority: {value: "{priority}", map: {low: Low, medium: Medium, high: High}}
      Category: ""
      Assigned To: ""
      Primary Worker: ""
      Asset Name: *asset
      Location Name: *location
      Team Name: ""
      Contractors: ""
      Requires Signature: ""
